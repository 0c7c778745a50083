/** A list of 25 rows with a highlight, as anybody would write it in Ink. */
import { Box, render, Text, useInput } from "ink";
import { type ReactElement, useState } from "react";

const ROWS = Array.from({ length: 25 }, (_, i) => `Row ${i + 1} of a plain list, with a label and a value`);

function List(): ReactElement {
  const [cursor, setCursor] = useState(0);
  useInput((_, key) => setCursor((cursor + (key.upArrow ? ROWS.length - 1 : 1)) % ROWS.length));
  return (
    <Box flexDirection="column">
      {ROWS.map((row, i) => (
        <Text key={row} inverse={i === cursor}>
          {row}
        </Text>
      ))}
    </Box>
  );
}

render(<List />);

import { Box, Text } from "ink";
import type { ReactElement } from "react";
import type { Point } from "../engine/efi/view.ts";

interface Props extends Point {
  readonly width: number;
  readonly lines: readonly string[];
}

/** Finished lines at a fixed place. One text node serves them all, since Ink lays out each node anew on every key. */
export function Placed({ x, y, width, lines }: Props): ReactElement {
  return (
    <Box position="absolute" marginLeft={x} marginTop={y} width={width} height={lines.length}>
      <Text>{lines.join("\n")}</Text>
    </Box>
  );
}

import { Box, Text } from "ink";
import { type Context, createContext, type ReactElement, useContext } from "react";
import type { Block } from "./blocks.ts";

/** The terminal's rows that are being drawn, top first. They are drawn one under the other, without the rest. */
export const WantedRows: Context<readonly number[]> = createContext<readonly number[]>([]);

/** Finished lines at a fixed place. One text node serves them all, since Ink lays out each node anew on every key. */
export function Placed({ x, y, width, lines }: Block): ReactElement | undefined {
  const wanted = useContext(WantedRows);
  const shown = wanted.flatMap((row) => lines[row - y] ?? []);
  if (shown.length === 0) return undefined;
  return (
    <Box
      position="absolute"
      marginLeft={x}
      marginTop={wanted.findIndex((row) => row >= y)}
      width={width}
      height={shown.length}
    >
      <Text>{shown.join("\n")}</Text>
    </Box>
  );
}

import type { Line, Pane } from "../../../components/scene.ts";
import type { Key } from "../../../engine/efi/keys.ts";
import { COLUMNS } from "../../../engine/efi/view.ts";
import type { Hint } from "../hint-bar.ts";
import { clipped, line } from "../lines.ts";
import type { Size } from "../program.ts";

/** A box of postlock's own that has the keyboard until it closes. */
export interface Overlay {
  readonly hints: readonly Hint[];
  pane(size: Size): Pane;
  /** `close` takes the overlay away. Call it before doing anything that opens another. */
  press(key: Key, close: () => void): void;
}

/** The border and the padding on both sides. */
export const BORDER_WIDTH = 4;

/** How many lines fit into a box above the hint bar. */
export function linesThatFit({ rows }: Size): number {
  return rows - 3;
}

/** A box in the middle of the monitor, which leaves the panel beside it in view. */
export function centeredBox(title: string, lines: readonly Line[], innerWidth: number, size: Size): Pane {
  const width = innerWidth + BORDER_WIDTH;
  const height = lines.length + 2;
  return {
    title: clipped(line(title), innerWidth - 2)
      .map(({ text }) => text)
      .join(""),
    lines: lines.map((each) => clipped(each, innerWidth)),
    x: Math.max(0, Math.floor((COLUMNS - width) / 2)),
    y: Math.max(0, Math.floor((Math.min(size.rows - 1, 25) - height) / 2)),
    width,
    height,
  };
}

/** The first line to show so that `cursor` is among `count` lines, moving as little as possible from `first`. */
export function scrolledTo(cursor: number, first: number, count: number): number {
  return Math.max(0, Math.min(Math.max(first, cursor - count + 1), cursor));
}

/** The next index that can be chosen, going round. */
export function nextChoice(choosable: readonly boolean[], from: number, step: 1 | -1): number | undefined {
  const { length } = choosable;
  return choosable.map((_, i) => (from + step * (i + 1) + length) % length).find((index) => choosable[index]);
}

/** Where a key that moves through a list starts from, and which way it goes. */
export function listMove(key: Key, cursor: number): readonly [from: number, step: 1 | -1] | undefined {
  if (key === "Up" || key === "Down") return [cursor, key === "Up" ? -1 : 1];
  if (key === "Home" || key === "PageUp") return [-1, 1];
  return key === "End" || key === "PageDown" ? [0, -1] : undefined;
}

import type { Line } from "../../components/scene.ts";
import { COLUMNS, ROWS, type View } from "../../engine/efi/view.ts";
import type { Size } from "./program.ts";
import type { ScreenLayout } from "./shell.ts";

/** Rows that hold no text of the firmware's, in the order in which they may be taken. */
function spareRows({ layers: [base, ...popups] }: View): number[] {
  return (base?.spareRows ?? []).filter((row) => !popups.some(({ y, height }) => row >= y && row < y + height));
}

/** How many lines of notes there can be under the monitor. */
export function roomForNotes(view: View, { rows }: Size): number {
  return rows - 1 - ROWS + spareRows(view).length;
}

/** The monitor with notes under it. Where the terminal is short, the monitor gives up spare rows for them. */
export function fitMonitor(view: View, notes: readonly Line[], size: Size): Omit<ScreenLayout, "hints"> {
  const lines = notes.slice(0, Math.max(0, roomForNotes(view, size)));
  const hiddenRows = spareRows(view).slice(0, Math.max(0, ROWS + lines.length + 1 - size.rows));
  const cursor = view.layers.at(-1)?.cursor;
  return {
    monitor: { view, hiddenRows },
    cursor: cursor && { x: cursor.x, y: cursor.y - hiddenRows.filter((row) => row < cursor.y).length },
    panes: lines.length > 0 ? [{ x: 0, y: ROWS - hiddenRows.length, width: COLUMNS, height: lines.length, lines }] : [],
    flag: hiddenRows.length > 0 ? view.layers[0]?.flag : undefined,
  };
}

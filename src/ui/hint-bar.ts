import { type Line, type Pane, type Piece, widthOf } from "../../components/scene.ts";
import { fitted, piece } from "./lines.ts";
import type { Size } from "./program.ts";

/** A key and what it does. One that is `needed` is cut short rather than left out. */
export type Hint = readonly [key: string, action: string, needed?: true];

/** The terminal's last row. Hints are given most needed first, and those that do not fit are left out. */
export function hintBar(hints: readonly Hint[], { columns, rows }: Size, flag = ""): Pane {
  const right: Line = flag ? [piece(` ${flag}`, "warning")] : [];
  const room = columns - widthOf(right);
  const left: Piece[] = [];
  for (const [key, action, needed] of hints) {
    const hint = [piece(` ${key} `, "key"), piece(` ${action} `, "bar")];
    if (needed || widthOf(left) + widthOf(hint) <= room) left.push(...hint);
  }
  return { x: 0, y: rows - 1, width: columns, height: 1, lines: [[...fitted(left, room, "bar"), ...right]] };
}

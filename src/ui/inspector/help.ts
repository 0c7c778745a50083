import type { Line } from "../../../components/scene.ts";
import { line, paragraph } from "../lines.ts";

const KEYS: readonly (readonly [keys: string, action: string])[] = [
  ["↑ ↓", "Move; also PgUp, PgDn, Home and End"],
  ["Enter", "Open the entry: its fields, each beside its offset and bytes"],
  ["← →", "In an open entry, go to its neighbours. Under the diagram, choose the drive"],
  ["r", "Reveal or mask passwords, PINs and PSIDs"],
  ["a", "Show or hide routine commands, such as IDENTIFY and reads"],
  ["d", "Show or hide the ATA state diagram"],
  ["Space", "While stepping through a resume, the next command; Backspace goes back"],
  ["Esc", "Leave the open entry, or the inspector"],
];

export function helpLines(width: number): Line[] {
  return KEYS.flatMap(([keys, action]) => paragraph(action, width, "plain", line(keys.padEnd(7), "accent")));
}

import type { Line } from "../../../components/scene.ts";
import { EMPTY, line, paragraph } from "../lines.ts";

const KEYS: Readonly<Record<string, string>> = {
  "Tab, Ctrl+O": "The Machine menu: the power buttons, and all that is outside the PC.",
  F2: "Enters Setup, at the boot prompt.",
  "↑ ↓ Enter": "Move and choose in Setup. Space ticks a box, and Esc goes back.",
  "F9, F10": "Load defaults and save, in Setup. The menu can send these keys too.",
  "Ctrl+Z Ctrl+Y": "Undo and redo, even across an erase. No real machine has these.",
  F1: "A hint in a lesson, and otherwise this help.",
  "Ctrl+C": "Quits. In the rescue OS, Tab and Ctrl+C belong to its shell: use Ctrl+O for the menu.",
};

const FIRST_STEPS = [
  "Press F2, then open Device Manager, HDD Security Configuration, and the drive.",
  "Move down to Request to set User Password, and tick it with Space.",
  "In the Machine menu, power off and on. A reset would leave the drive frozen.",
  "Type a new password twice. From now on, every boot asks for it.",
  "Boot with Enter, then sleep and wake: the LockBox unlocks the drive for you.",
];

export function helpLines(width: number): Line[] {
  return [
    ...paragraph("This PC is simulated. Nothing here can reach a real drive.", width),
    EMPTY,
    ...Object.entries(KEYS).flatMap(([key, text]) => paragraph(text, width, "plain", line(key.padEnd(15), "accent"))),
    EMPTY,
    line("To set an HDD password", "heading"),
    ...FIRST_STEPS.flatMap((text, i) => paragraph(text, width, "plain", line(`${i + 1}. `, "accent"))),
  ];
}

/** Buttons for the keys that a browser or a Chromebook keeps to itself, and for the PC's own. */
import type { Key } from "../../../engine/efi/keys.ts";
import { button } from "./dom.ts";
import type { Send } from "./keys.ts";

const BUTTONS: readonly (readonly [label: string, key: Key, hint: string])[] = [
  ["Menu", "Ctrl+O", "The menu (Ctrl+O)"],
  ["Esc", "Esc", "Go back"],
  ["F1", "F1", "A hint, or help"],
  ["F2", "F2", "Enter Setup"],
  ["F3", "F3", "Ask the caller"],
  ["F4", "F4", "The glossary"],
  ["F9", "F9", "Load defaults in Setup"],
  ["F10", "F10", "Save in Setup"],
  ["Undo", "Ctrl+Z", "Take the last action back (Ctrl+Z)"],
  ["Power", "Power", "Power the PC off, or on"],
  ["Sleep", "Sleep", "Put the PC to sleep, or wake it"],
];

export function keyButtons(send: Send): HTMLButtonElement[] {
  return BUTTONS.map(([label, key, hint]) => button(label, () => send([key]), hint));
}

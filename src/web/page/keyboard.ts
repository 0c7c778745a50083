/** A keyboard on the screen, for a tablet, and for whoever has only a mouse. */
import type { Key } from "../../../engine/efi/keys.ts";
import { button, toggleButton } from "./dom.ts";
import type { Send } from "./keys.ts";

interface Row {
  readonly plain: string;
  readonly shifted: string;
  /** The keys at its end, by their labels. */
  readonly named: Readonly<Record<string, Key>>;
}

const ROWS: readonly Row[] = [
  { plain: "`1234567890-=", shifted: "~!@#$%^&*()_+", named: { Backspace: "Backspace" } },
  { plain: "qwertyuiop[]\\", shifted: "QWERTYUIOP{}|", named: { Tab: "Tab" } },
  { plain: "asdfghjkl;'", shifted: 'ASDFGHJKL:"', named: { Enter: "Enter", "Ctrl+C": "Ctrl+C" } },
  {
    plain: "zxcvbnm,./",
    shifted: "ZXCVBNM<>?",
    named: { Space: " ", "←": "Left", "↑": "Up", "↓": "Down", "→": "Right" },
  },
];

/** `useOwn` brings up the device's own keyboard, which has the letters that this one lacks. */
export function onScreenKeyboard(send: Send, useOwn: () => void): HTMLElement[] {
  const caps = new Map<HTMLButtonElement, readonly [plain: string, shifted: string]>();
  const shift = toggleButton("Shift", false, (on) => {
    for (const [cap, characters] of caps) cap.textContent = characters[Number(on)] ?? "";
    return true;
  });
  const rows = ROWS.map(({ plain, shifted, named }) => {
    const characters = [...plain].map((character, i) => {
      const cap = button(
        character,
        () => {
          send([cap.textContent ?? ""]);
          if (shift.getAttribute("aria-pressed") === "true") shift.click();
        },
        `With Shift: ${shifted.charAt(i)}`,
      );
      caps.set(cap, [character, shifted.charAt(i)]);
      return cap;
    });
    const row = document.createElement("div");
    row.append(
      ...characters,
      ...Object.entries(named).map(([label, key]) => button(label, () => send([key]), key.trim())),
    );
    return row;
  });
  rows[1]?.append(button("äé…", useOwn, "The device's own keyboard"));
  rows[2]?.prepend(shift);
  return rows;
}

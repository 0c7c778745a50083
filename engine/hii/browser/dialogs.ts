/** The browser's own popups. They sit one row and half a column away from where drivers' popups do. */
import { type Console, frame } from "../../efi/console.ts";
import { type Flow, readOneOf } from "../../efi/flow.ts";
import type { Key } from "../../efi/keys.ts";
import { POPUP } from "../../efi/popup.ts";
import { COLUMNS, type Layer, ROWS } from "../../efi/view.ts";
import type { StringTable } from "../strings.ts";

/** What the browser draws on, and its own strings. */
export interface Surface {
  readonly console: Console;
  readonly strings: StringTable;
}

const MAX_INNER_WIDTH = COLUMNS - 3;

/** A box around centred lines, with an empty line above and below them. */
export function dialogBox(lines: readonly string[], y: number, minimumWidth = 0): Layer {
  const inner = Math.min(Math.max(minimumWidth, ...lines.map((line) => line.length)), MAX_INNER_WIDTH);
  const leftOf = (length: number): number => Math.floor((COLUMNS - length - 1) / 2) + 1;
  const area = { x: leftOf(inner) - 1, y, width: inner + 2, height: lines.length + 4 };
  const spans = lines
    .map((line) => line.slice(0, inner))
    .map((text, i) => ({ x: leftOf(text.length), y: y + 2 + i, text, style: POPUP }));
  return { kind: "popup", ...area, background: POPUP, spans: [...frame(area, POPUP), ...spans] };
}

export function* dialog<const K extends Key>(
  surface: Surface,
  lines: readonly string[],
  ...keys: readonly K[]
): Flow<K> {
  surface.console.draw(dialogBox(lines, Math.floor((ROWS - lines.length - 4) / 2) - 1));
  return yield* readOneOf(...keys);
}

export function* alert(surface: Surface, message: string): Flow {
  yield* dialog(surface, [message, surface.strings.get("PRESS_ENTER")], "Enter");
}

export function* confirm(surface: Surface, question: string): Flow<boolean> {
  return (yield* dialog(surface, [question, surface.strings.get("YES_OR_NO")], "y", "n", "Esc")) === "y";
}

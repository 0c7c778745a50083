import { type Console, frame } from "./console.ts";
import { type Flow, readOneOf } from "./flow.ts";
import type { Key } from "./keys.ts";
import { COLUMNS, type Layer, ROWS, type Style, style } from "./view.ts";

export const POPUP: Style = style("lightGray", "blue");

/** The popup that drivers show outside the form browser: as wide as its longest line, in the middle of the screen. */
export function popUp(lines: readonly string[]): Layer {
  const inner = Math.min(Math.max(...lines.map((line) => line.length)), COLUMNS - 2);
  const area = {
    x: Math.floor((COLUMNS - inner - 2) / 2),
    y: Math.floor((ROWS - lines.length - 3) / 2),
    width: inner + 2,
    height: lines.length + 2,
  };
  const centered = lines
    .map((line) => (line.length > inner ? `${line.slice(0, inner - 3)}...` : line))
    .map((text, i) => ({
      x: area.x + 1 + Math.floor((inner - text.length) / 2),
      y: area.y + 1 + i,
      text,
      style: POPUP,
    }));
  return { kind: "popup", ...area, background: POPUP, spans: [...frame(area, POPUP), ...centered] };
}

/** Shows a popup until one of `keys` is pressed. It stays on the screen afterwards. */
export function* ask<const K extends Key>(console: Console, lines: readonly string[], ...keys: readonly K[]): Flow<K> {
  console.draw(popUp(lines));
  return yield* readOneOf(...keys);
}

/** Asciicast v2: a header, then what the terminal was sent and when, as one JSON value a line. */

import type { Size } from "../../components/host.ts";
import { harmless } from "../../engine/efi/text.ts";
import type { Player } from "../../engine/training/player.ts";
import { FrameDiffer } from "../terminal/frame-differ.ts";
import { cursorAt, HIDE_CURSOR, SHOW_CURSOR } from "../terminal/sequences.ts";
import { film } from "./film.ts";

const MAX_FRAMES = 5000;

/** No wrapping, so that the bottom-right cell cannot scroll. */
const BEGIN = "\x1b[2J\x1b[?7l";
const END = `\x1b[0m\x1b[?7h${SHOW_CURSOR}`;

export function cast(player: Player, size: Size): string {
  const differ = new FrameDiffer();
  const header = { version: 2, width: size.columns, height: size.rows, title: harmless(player.presentation.title) };
  const events: [seconds: number, code: "o", data: string][] = [[0, "o", BEGIN]];
  let elapsed = 0;
  for (const { frame, cursor, milliseconds } of film(player, size, "a cast", MAX_FRAMES)) {
    events.push([elapsed / 1000, "o", HIDE_CURSOR + differ.update(frame, size.rows) + cursorAt(cursor)]);
    elapsed += milliseconds;
  }
  events.push([elapsed / 1000, "o", END]);
  return [header, ...events].map((value) => `${JSON.stringify(value)}\n`).join("");
}

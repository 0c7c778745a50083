import type { Size } from "../../components/host.ts";
import type { Point } from "../../engine/efi/view.ts";
import type { Player } from "../../engine/training/player.ts";
import { Camera } from "./camera.tsx";
import type { Shot } from "./picture.ts";

const FIRST_FRAME_MS = 1000;
const LAST_FRAME_MS = 6000;

/** Plays to the end at human speed, with a frame after every input. */
export function* film(player: Player, size: Size): Generator<Shot & { readonly cursor?: Point }> {
  const camera = new Camera(player, size);
  yield { frame: camera.frame(), cursor: camera.cursor, milliseconds: FIRST_FRAME_MS };
  while (player.step) {
    const pause = player.advance();
    yield { frame: camera.frame(), cursor: camera.cursor, milliseconds: player.step ? pause : LAST_FRAME_MS };
  }
}

import type { Size } from "../../components/host.ts";
import { InputError } from "../../engine/efi/input-error.ts";
import type { Point } from "../../engine/efi/view.ts";
import type { Player } from "../../engine/training/player.ts";
import { Camera } from "./camera.tsx";
import type { Shot } from "./picture.ts";

const FIRST_FRAME_MS = 1000;
const LAST_FRAME_MS = 6000;

type Frame = Shot & { readonly cursor?: Point };

/** Plays to the end at human speed, with a frame after every input. `what` is refused past `most` frames. */
export function* film(player: Player, size: Size, what: string, most: number): Generator<Frame> {
  const camera = new Camera(player, size);
  yield { frame: camera.frame(), cursor: camera.cursor, milliseconds: FIRST_FRAME_MS };
  for (let count = 1; player.step; count++) {
    const pause = player.advance();
    if (count >= most) throw new InputError(`${what} holds at most ${most} frames; split the script`);
    yield { frame: camera.frame(), cursor: camera.cursor, milliseconds: player.step ? pause : LAST_FRAME_MS };
  }
}

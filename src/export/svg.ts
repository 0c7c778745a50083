import type { Size } from "../../components/host.ts";
import type { Player } from "../../engine/training/player.ts";
import { Camera } from "./camera.tsx";
import { film } from "./film.ts";
import { movingPicture, picture } from "./picture.ts";

const MAX_FRAMES = 500;

/** The last screen. */
export function svg(player: Player, size: Size): string {
  while (player.step) player.finishStep();
  return picture(new Camera(player, size).frame(), size.columns, player.presentation.title).source;
}

/** The whole script, over and over. */
export function animatedSvg(player: Player, size: Size): string {
  const shots = [...film(player, size, "a moving picture", MAX_FRAMES)];
  return movingPicture(shots, size, player.presentation.title).source;
}

import type { Player } from "../../engine/training/player.ts";
import { Renderer } from "../terminal/render.tsx";
import type { Size } from "../ui/program.ts";
import { picture } from "./picture.ts";
import { sceneOf } from "./scene.ts";

/** The last screen. */
export function svg(player: Player, size: Size): string {
  while (player.step) player.finishStep();
  return picture(new Renderer().draw(sceneOf(player, size)), size.columns, player.presentation.title).source;
}

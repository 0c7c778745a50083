import type { Scene } from "../../components/scene.ts";
import type { Player } from "../../engine/training/player.ts";
import { demoLayout } from "../ui/demo/demo-layout.ts";
import { hintBar } from "../ui/hint-bar.ts";
import type { Size } from "../ui/program.ts";

/** What `demo` would show. There are no keys to press, so the bar has the title instead. */
export function sceneOf(player: Player, size: Size): Scene {
  const { monitor, cursor, panes, flag } = demoLayout(player, size);
  const bar = hintBar([["postlock", player.presentation.title, true]], size, flag);
  return { ...size, color: true, monitor, cursor, panes: [...panes, bar] };
}

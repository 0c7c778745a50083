import { explain } from "../../../engine/training/coach/coach.ts";
import type { Player } from "../../../engine/training/player.ts";
import { labelled, machineLayout } from "../machine/layout.ts";
import { LiveMachine } from "../machine/live-machine.ts";
import type { Size } from "../program.ts";
import type { ScreenLayout } from "../shell.ts";

/** The machine as a player has left it, with the caption and what the coach makes of the last thing that happened. */
export function demoLayout({ history, caption }: Player, size: Size, failure?: string): Omit<ScreenLayout, "hints"> {
  const remarks = LiveMachine.coaching
    ? explain({ events: history.latestEvents(), state: history.machine.state() })
    : [];
  const notes = failure ? labelled("Stop", failure, "bad") : caption ? labelled("Demo", caption, "heading") : [];
  return machineLayout(history, notes, remarks, size);
}

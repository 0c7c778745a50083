import type { Line } from "../../../components/scene.ts";
import type { Hint } from "../hint-bar.ts";
import type { MenuItem } from "../overlays/menu.ts";

/** What a lesson adds to the machine's screen. */
export interface Companion {
  /** `room` is how many lines there are under the monitor. */
  notes(room: number): readonly Line[];
  hints(room: number): readonly Hint[];
  menuItems(): readonly MenuItem[];
  /** F1 was pressed. */
  help(): void;
  /** The machine may have changed. */
  check(): void;
}

export interface Surroundings {
  readonly companion?: Companion;
  /** Leaves for the home screen. */
  readonly home?: () => void;
}

import { type Aid, timesUsed } from "../../../engine/training/desk/acts.ts";
import type { LiveMachine } from "../../../engine/training/live-machine.ts";
import { useSettings } from "../../hooks/use-settings.ts";
import type { MenuItem } from "../../widgets/menu-layout.ts";

/** What a real machine does not offer is either free, or starts closed and counts as help, or is not there. */
export type AidRule = "free" | "counted" | "none";

export interface Aids {
  readonly panel: boolean;
  readonly coach: boolean;
  toggleCoach(): void;
  /** The item as the rule has it: refused, or put on the record when it is first chosen. */
  offer(aid: Aid, item: MenuItem): MenuItem;
}

export function useAids(live: LiveMachine, rule: AidRule): Aids {
  const settings = useSettings();
  const acts = live.history.notes.map(({ act }) => act);
  const isOpen = (aid: Aid): boolean => rule === "free" || (rule === "counted" && timesUsed(acts, aid) > 0);
  const coach = settings.coach && isOpen("coach");
  return {
    panel: isOpen("panel"),
    coach,
    toggleCoach: () => (settings.coach === coach ? settings.toggle("coach") : undefined),
    offer: (aid, item) => {
      if (isOpen(aid)) return item;
      if (rule === "none") return { ...item, refusal: "not in an exam" };
      const run = (): void => {
        live.note({ type: "help", aid });
        item.run?.();
      };
      return { ...item, note: "counts as help", run };
    },
  };
}

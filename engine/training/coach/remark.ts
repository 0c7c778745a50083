import type { MachineEvent } from "../../machine/events.ts";
import type { MachineState } from "../../machine/state.ts";

/** From least to most urgent. */
export const WEIGHTS = ["aside", "note", "warning", "danger"] as const;

/** A sentence or two. It must fit two rows of an 80-column terminal. */
export interface Remark {
  readonly weight: (typeof WEIGHTS)[number];
  readonly text: string;
}

export const aside = (text: string): Remark => ({ weight: "aside", text });
export const note = (text: string): Remark => ({ weight: "note", text });
export const warning = (text: string): Remark => ({ weight: "warning", text });
export const danger = (text: string): Remark => ({ weight: "danger", text });

/** What one input brought about. */
export interface Outcome {
  readonly events: readonly MachineEvent[];
  readonly state: MachineState;
}

/** What to say of each of these kinds of event. */
export type Remarks<Type extends MachineEvent["type"]> = {
  readonly [T in Type]: (event: Extract<MachineEvent, { type: T }>, outcome: Outcome) => Remark | Remark[] | undefined;
};

export const silent = (): undefined => undefined;

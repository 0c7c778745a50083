/** The files in tickets/, which the build checks. docs/tickets.md says how they become a ticket. */
import * as z from "zod";
import { OUTCOME_NAMES, TOPICS } from "../desk/acts.ts";
import { prose } from "../fields.ts";

const list = z.array(prose).min(1);
const yes = z.literal("true").optional();

/** Templates by name. Of a list, one is chosen. `{name}` in one stands for another. */
const texts = z.record(z.string(), z.union([z.string(), z.array(z.string()).min(1)]));

const goals = z.array(z.strictObject({ text: prose, when: list }));

/** A check whose conditions all come out empty is left out, so a case can drop one by a text. */
const handover = z.array(z.strictObject({ "cold-start": z.string().optional(), when: list, why: prose })).default([]);

/** Something that a technician could find out: by asking, by a command in the OS, or else from the first screen. */
const sign = z.strictObject({
  ask: z.enum(TOPICS).optional(),
  run: prose.optional(),
  says: prose.optional(),
  lacks: prose.optional(),
});

const fitting = {
  drives: list,
  pcs: list,
  /** The drive changes its name under /dev with its cable, so a second drive must be of the other family. */
  cabling: yes,
};

const oneCase = z.strictObject({
  symptom: prose,
  outcome: z.enum(OUTCOME_NAMES).default("fixed"),
  ...fitting,
  /** It does not outlast a loss of power, so no second fault can be laid over it. */
  fleeting: yes,
  signs: z.array(sign).min(1),
  /** They come after the symptom's own. They should describe a state, so that the order of the work does not matter. */
  goals: goals.default([]),
  texts,
});

/** The cause as it is laid over a ticket of another cause. */
const second = z.strictObject({
  symptoms: list,
  ...fitting,
  goals: goals.default([]),
  complaint: prose,
  /** Added to the answer about what has changed. */
  admits: prose.optional(),
  /** Added to the answer about passwords. */
  knows: prose.optional(),
  fix: prose,
  start: prose,
  cure: prose,
});

const cause = z.strictObject({
  name: prose.max(34),
  why: prose,
  texts: texts.default({}),
  cases: z.array(oneCase).min(1),
  second: second.optional(),
});

export const CAUSES_SCHEMA = z.strictObject({ group: prose, causes: z.record(z.string(), cause) });

export const SYMPTOMS_SCHEMA = z.record(z.string(), z.strictObject({ complaint: prose, goals, handover, texts }));

export const COMMON_SCHEMA = z.strictObject({
  texts,
  outcomes: z.record(z.enum(OUTCOME_NAMES), z.strictObject({ goals: goals.optional(), handover, texts })),
  drives: z.record(z.string(), texts),
  "second-drives": list,
  distractions: z.array(z.strictObject({ says: prose, start: prose.optional() })),
  misbeliefs: z.array(
    z.strictObject({ outcomes: z.array(z.enum(OUTCOME_NAMES)), says: prose.optional(), truth: prose, texts }),
  ),
});

export type Texts = z.infer<typeof texts>;
export type Sign = z.infer<typeof sign>;
export type Case = z.infer<typeof oneCase>;
export type Second = z.infer<typeof second>;
export type Cause = z.infer<typeof cause> & { readonly id: string; readonly group: string };

export interface Catalogue {
  readonly causes: readonly Cause[];
  readonly symptoms: z.infer<typeof SYMPTOMS_SCHEMA>;
  readonly common: z.infer<typeof COMMON_SCHEMA>;
}

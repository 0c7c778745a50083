/** A lesson as its file has it. */

import * as z from "zod";
import { check, type Locate } from "../../machine/schemas/check.ts";
import { OUTCOME_NAMES, QUESTIONS, TOPICS, type Topic } from "../desk/acts.ts";
import { level, prose, version } from "../fields.ts";

const script = z.string().refine((text) => /^\s*[^#\s]/m.test(text), "must have a step");
const conditions = z.union([prose, z.array(prose).min(1)], "must be a condition or a list of them");

const direction = z
  .strictObject({ when: conditions.optional(), say: prose.optional(), route: z.array(prose).min(1).optional() })
  .refine(({ say, route }) => (say === undefined) !== (route === undefined), 'needs either "say" or "route"');

const constraint = z.strictObject({
  keep: conditions,
  unless: conditions.optional().describe("While this holds, the constraint does not apply."),
  why: prose,
  shortcut: script.optional().describe("A script that breaks it."),
});

const answers = Object.fromEntries(
  TOPICS.map((topic) => [topic, prose.optional().describe(`The answer to "${QUESTIONS[topic]}"`)]),
) as Record<Topic, z.ZodOptional<z.ZodString>>;

const handover = z.strictObject({
  "cold-start": z
    .string()
    .optional()
    .describe("Judge a copy of the machine instead, after a cold start in which this password, if any, is typed."),
  when: conditions,
  why: prose.describe("What the caller meets if it does not hold."),
});

const closing = z.strictObject({
  outcome: z.enum(OUTCOME_NAMES),
  cause: z.union([prose, z.array(prose).min(1)], "must be a cause or a list of them").optional(),
  choices: z.array(prose).min(2).optional().describe("Causes of your own, in place of postlock's list."),
  handover: z
    .array(handover)
    .optional()
    .describe("What must hold when the ticket is closed, for the score to count it as solved."),
});

export const LESSON_SCHEMA = z
  .strictObject({
    version: version("lesson"),
    title: prose,
    kind: z.enum(["basics", "ticket"]).optional().describe("Default: ticket."),
    level: level.optional(),
    story: prose,
    task: prose.optional().describe("Shown in place of the goals, which then stay hidden until the end."),
    caller: z.strictObject(answers).optional(),
    start: script.describe("A script that builds the machine."),
    goals: z.array(z.strictObject({ text: prose, when: conditions, guide: z.array(direction).optional() })).min(1),
    constraints: z.array(constraint).optional(),
    mistakes: z.array(z.strictObject({ when: conditions, hint: prose })).optional(),
    hints: z.array(prose).optional(),
    closing: closing.optional().describe("The right way to close the ticket."),
    solution: script.describe("A script that goes on from the start."),
    debrief: z.strictObject({ plain: prose.optional(), wire: prose, real: prose }),
  })
  .meta({ title: "postlock lesson" });

export type LessonData = z.infer<typeof LESSON_SCHEMA>;

/** The fields that hold sentences or labels, in which no sign has a meaning. */
export const PROSE_FIELDS: readonly string[] = [
  ...["title", "story", "task", "text", "why", "hint", "hints", "say", "route"],
  ...[...TOPICS, "cause", "choices", "plain", "wire", "real"],
];

export function checkLesson(value: unknown, locate: Locate): LessonData {
  return check(LESSON_SCHEMA, value, locate);
}

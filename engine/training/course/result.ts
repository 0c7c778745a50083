/** One trainee's work on a course, as it is handed in. */
import * as z from "zod";

export const RESULT_FORMAT = "postlock-result";

/** It also stands for the way in which a seed and a name become tickets. */
export const RESULT_VERSION = 1;

const savedAttempt = z.strictObject({
  id: z.string(),
  /** These two are for the trainee's own list. Grading goes by the steps alone. */
  finished: z.boolean().optional(),
  score: z.number().optional(),
  steps: z.array(z.string().regex(/^[^\r\n]*$/, "must be one line")),
});

export const RESULT_SCHEMA = z.strictObject({
  format: z.literal(RESULT_FORMAT),
  version: z.literal(RESULT_VERSION),
  course: z.string(),
  seed: z.string(),
  trainee: z.string(),
  attempts: z.array(savedAttempt),
});

export type SavedAttempt = z.infer<typeof savedAttempt>;
export type Result = z.infer<typeof RESULT_SCHEMA>;

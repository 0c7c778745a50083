/** A course as its file has it. */
import * as z from "zod";
import { level, prose, version, wholeNumber } from "../fields.ts";

export const MAX_TASKS = 100;

const tickets = z.strictObject({
  tickets: wholeNumber(1, MAX_TASKS).describe("How many to generate."),
  level: level.optional().describe("Default: 1."),
});

export const COURSE_SCHEMA = z
  .strictObject({
    version: version("course"),
    title: prose,
    kind: z.enum(["practice", "exam"]).optional().describe("In an exam, help and undo are off. Default: practice."),
    seed: z
      .union([prose, z.int()], "must be a word or a number")
      .optional()
      .describe("With the trainee's name, it decides the tickets. Default: the title."),
    pass: wholeNumber(0, 100).optional().describe("The lowest average score that passes."),
    lessons: z
      .array(z.union([prose, tickets], 'must be the id or the file of a lesson, or "tickets:" and a number'))
      .min(1, "must list a lesson or some tickets"),
  })
  .meta({ title: "postlock course" });

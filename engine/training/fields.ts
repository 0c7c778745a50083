/**
 * Fields that lessons and courses share. postlock reads every YAML value as text, and an editor reads `2` as a number,
 * so a schema that serves both has to take both.
 */
import * as z from "zod";
import type { Level } from "./level.ts";

export const prose: z.ZodString = z.string().trim().min(1, "must not be empty");

export function wholeNumber(least: number, most: number): z.ZodType<number, string | number> {
  const wanted = `must be a whole number from ${least} to ${most}`;
  return z
    .union([z.string().trim().regex(/^\d+$/, wanted), z.int().min(least).max(most)], wanted)
    .transform(Number)
    .refine((number) => number >= least && number <= most, wanted);
}

export const level = wholeNumber(1, 3) as z.ZodType<Level, string | number>;

export function version(what: string): z.ZodOptional<z.ZodType<"1" | 1>> {
  return z.union([z.literal("1"), z.literal(1)], `this ${what} needs a newer postlock`).optional();
}

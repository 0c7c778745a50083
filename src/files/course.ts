/** Reads a course. The lessons that it names come from whoever has the files. */
import { InputError } from "../../engine/efi/input-error.ts";
import { check } from "../../engine/machine/schemas/check.ts";
import type { Course } from "../../engine/training/course/course.ts";
import { COURSE_SCHEMA, MAX_TASKS } from "../../engine/training/course/schema.ts";
import type { Lesson } from "../../engine/training/lesson/lesson.ts";
import type { ParsedYaml } from "./yaml.ts";

/** A course and a lesson are both YAML, and only a course has lessons. */
export function isCourse({ value }: ParsedYaml): boolean {
  return Object.keys(value ?? {}).some((field) => field.toLowerCase() === "lessons");
}

/** A course that is retyped or copied from a page must still give the same tickets. */
function plainSeed(seed: string): string {
  return seed.normalize("NFKC").replace(/\s+/g, " ").toLowerCase();
}

export async function courseFrom(
  { value, locate }: ParsedYaml,
  lessonNamed: (name: string) => Promise<Lesson>,
): Promise<Course> {
  const { title, kind, seed = title, pass, lessons } = check(COURSE_SCHEMA, value, locate);
  const entries: Course["entries"][number][] = [];
  let tickets = 0;
  for (const [i, entry] of lessons.entries()) {
    const place = locate(["lessons", i]);
    const placed = (error: unknown): never => {
      // A fault inside a lesson has its own line. One that has none is about the name in the course.
      if (!(error instanceof InputError) || error.place?.line !== undefined) throw error;
      throw new InputError(error.message, place);
    };
    const added =
      typeof entry === "string"
        ? [await lessonNamed(entry).catch(placed)]
        : Array.from({ length: entry.tickets }, () => {
            tickets++;
            return { id: `ticket-${tickets}`, title: `Ticket ${tickets}`, level: entry.level ?? 1 };
          });
    const twice = added.find(({ id }) => entries.some((other) => other.id.toLowerCase() === id.toLowerCase()));
    if (twice) throw new InputError(`the course already has a lesson named "${twice.id}"`, place);
    if (entries.push(...added) > MAX_TASKS)
      throw new InputError(`a course holds at most ${MAX_TASKS} lessons and tickets`, place);
  }
  return { title, exam: kind === "exam", seed: plainSeed(String(seed)), pass, entries };
}

/** The built-in lessons as a list shows them. The home screen reads this, so it loads nothing of the machine. */
import lessons from "built-in:lessons";
import { InputError } from "../../efi/input-error.ts";
import { didYouMean } from "../../efi/suggest.ts";
import type { Lesson } from "./lesson.ts";
import type { LessonData } from "./schema.ts";

export interface Listed extends Pick<Lesson, "id" | "title" | "kind" | "level" | "story"> {
  readonly data: LessonData;
}

export const BUILT_IN_LESSONS: readonly Listed[] = lessons.map(({ id, data }) => {
  const { title, kind = "ticket", level = 1, story } = data;
  return { id, title, kind, level, story, data };
});

export function noSuchLesson(name: string): InputError {
  const ids = BUILT_IN_LESSONS.map(({ id }) => id);
  return new InputError(`there is no lesson or file "${name}"${didYouMean(name, ids)}`);
}

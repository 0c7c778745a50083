/** Finds what the command line names: a built-in lesson by its id, or else a file. */
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import type { Course } from "../../engine/training/course/course.ts";
import { type Lesson, presentationOf } from "../../engine/training/lesson/lesson.ts";
import { noSuchLesson } from "../../engine/training/lesson/listing.ts";
import type { Presentation } from "../../engine/training/player.ts";
import { looksLikeFile, readLesson, readLessonOrCourse } from "./lesson-file.ts";
import { LESSON_FILE, lessonId } from "./lesson-id.ts";
import { shipped } from "./package.ts";
import { onDisk, STDIN } from "./read.ts";
import { readPlayableScript } from "./script-file.ts";
import type { Source } from "./source.ts";

/** A built-in lesson is read from its file here, so that messages have its lines and no output replaces it. */
export function findSource(name: string): Source {
  const folder = shipped("lessons");
  const builtIn = readdirSync(folder).find((file) => LESSON_FILE.test(file) && lessonId(file) === name.toLowerCase());
  if (builtIn) return onDisk(join(folder, builtIn));
  if (name === STDIN || looksLikeFile(name) || existsSync(name)) return onDisk(name);
  throw noSuchLesson(name);
}

export async function findLesson(name: string): Promise<Lesson> {
  return readLesson(findSource(name));
}

export async function findLessonOrCourse(name: string): Promise<Lesson | Course> {
  return readLessonOrCourse(findSource(name));
}

/** A lesson's solution, or a script. */
export async function findPresentation(name: string): Promise<{ presentation: Presentation; lesson?: Lesson }> {
  const source = findSource(name);
  if (!LESSON_FILE.test(source.name)) return { presentation: await readPlayableScript(source) };
  const lesson = await readLesson(source);
  return { presentation: presentationOf(lesson), lesson };
}

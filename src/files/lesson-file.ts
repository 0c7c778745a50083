/** Reads a teacher's lesson or course. */
import { InputError } from "../../engine/efi/input-error.ts";
import type { Course } from "../../engine/training/course/course.ts";
import { builtInLesson, compileLesson } from "../../engine/training/lesson/compile.ts";
import type { Lesson } from "../../engine/training/lesson/lesson.ts";
import { checkLesson, PROSE_FIELDS } from "../../engine/training/lesson/schema.ts";
import { courseFrom, isCourse } from "./course.ts";
import { lessonId } from "./lesson-id.ts";
import { shelfFor } from "./profiles.ts";
import { type Source, textOf } from "./source.ts";
import { MIB } from "./text.ts";
import { type ParsedYaml, parseYaml } from "./yaml.ts";

const MAX_LESSON_SIZE = MIB / 4;
const NEITHER = "this is not a lesson or a course";

type Yaml = ParsedYaml & { readonly text: string };

/** An id has no dot and no folder. */
export function looksLikeFile(name: string): boolean {
  return /[./\\]/.test(name);
}

function readYaml(source: Source, what: string): Yaml {
  const text = textOf(source, MAX_LESSON_SIZE);
  return { text, ...parseYaml(text, source.file, what, PROSE_FIELDS) };
}

async function lessonFrom({ text, value, locate, notices }: Yaml, { name, file, named }: Source): Promise<Lesson> {
  const data = checkLesson(value, locate);
  return compileLesson({ id: lessonId(name), file, data, locate, notices, shelf: await shelfFor(text, named) });
}

export async function readLesson(source: Source): Promise<Lesson> {
  const yaml = readYaml(source, "this is not a lesson");
  if (isCourse(yaml)) throw new InputError("this is a course, and a lesson is needed here", { file: source.file });
  return lessonFrom(yaml, source);
}

export function holdsCourse(source: Source): boolean {
  return isCourse(readYaml(source, NEITHER));
}

export async function readLessonOrCourse(source: Source): Promise<Lesson | Course> {
  const yaml = readYaml(source, NEITHER);
  if (!isCourse(yaml)) return lessonFrom(yaml, source);
  return courseFrom(yaml, async (name) => (looksLikeFile(name) ? readLesson(source.named(name)) : builtInLesson(name)));
}

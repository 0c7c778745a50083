/** Finds and reads lessons and courses: postlock's own, and a teacher's. */
import { existsSync, readdirSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { InputError } from "../../engine/efi/input-error.ts";
import { didYouMean } from "../../engine/efi/suggest.ts";
import type { Course } from "../../engine/training/course/course.ts";
import { compileLesson } from "../../engine/training/lesson/compile.ts";
import { type Lesson, presentationOf } from "../../engine/training/lesson/lesson.ts";
import { checkLesson, PROSE_FIELDS } from "../../engine/training/lesson/schema.ts";
import type { Presentation } from "../../engine/training/player.ts";
import { closingCaption } from "../../engine/training/script/parse.ts";
import { courseFrom, isCourse } from "./course.ts";
import { LESSON_FILE, lessonId } from "./lesson-id.ts";
import { shipped } from "./package.ts";
import { profilePath } from "./profile-path.ts";
import { shelfFor } from "./profiles.ts";
import { displayName, readText, STDIN } from "./read.ts";
import { readPlayableScript } from "./script-file.ts";
import { MIB } from "./text.ts";
import { type ParsedYaml, parseYaml } from "./yaml.ts";

const MAX_LESSON_SIZE = MIB / 4;

interface YamlFile extends ParsedYaml {
  readonly path: string;
  readonly text: string;
}

function builtInFiles(): string[] {
  const folder = shipped("lessons");
  return readdirSync(folder)
    .filter((name) => LESSON_FILE.test(name))
    .sort()
    .map((name) => join(folder, name));
}

function readYaml(path: string, what = "this is not a lesson"): YamlFile {
  const text = readText(path, MAX_LESSON_SIZE);
  return { path, text, ...parseYaml(text, displayName(path), what, PROSE_FIELDS) };
}

async function lessonFrom(yaml: YamlFile): Promise<Lesson> {
  const { path, text, value, locate, notices } = yaml;
  if (isCourse(yaml))
    throw new InputError("this is a course, and a lesson is needed here", { file: displayName(path) });
  const shelf = await shelfFor(text, dirname(path));
  const data = checkLesson(value, locate);
  return compileLesson({ id: lessonId(path), file: displayName(path), data, locate, shelf, notices });
}

export function builtInLessons(): Promise<Lesson[]> {
  return Promise.all(builtInFiles().map((path) => lessonFrom(readYaml(path))));
}

/** The file that an id or a path stands for. A course names its files from its own `folder`. */
function resolve(name: string, folder?: string): string {
  const files = builtInFiles();
  const builtIn = files.find((file) => lessonId(file) === name.toLowerCase());
  const path = folder === undefined ? name : profilePath(name, folder);
  if (builtIn || path === STDIN || /[./\\]/.test(name) || existsSync(path)) return builtIn ?? path;
  throw new InputError(`there is no lesson or file "${name}"${didYouMean(name, files.map(lessonId))}`);
}

export async function findLesson(name: string, folder?: string): Promise<Lesson> {
  return lessonFrom(readYaml(resolve(name, folder)));
}

export async function findLessonOrCourse(name: string): Promise<Lesson | Course> {
  const yaml = readYaml(resolve(name), "this is not a lesson or a course");
  return isCourse(yaml) ? courseFrom(yaml, (each) => findLesson(each, dirname(yaml.path))) : lessonFrom(yaml);
}

/** A lesson's solution, or a script. */
export async function findPresentation(name: string): Promise<{ presentation: Presentation; lesson?: Lesson }> {
  const path = resolve(name);
  if (LESSON_FILE.test(path)) {
    const lesson = await lessonFrom(readYaml(path));
    return { presentation: presentationOf(lesson), lesson };
  }
  const { steps, text } = await readPlayableScript(path);
  return { presentation: { title: basename(displayName(path)), setup: [], steps, closing: closingCaption(text) } };
}

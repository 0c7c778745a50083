import { InputError } from "../../engine/efi/input-error.ts";
import type { Course } from "../../engine/training/course/course.ts";
import { classReport, gradeWork, type TraineeGrade } from "../../engine/training/course/report.ts";
import { type Grade, grade as gradeAttempt, whyMissed } from "../../engine/training/lesson/grade.ts";
import type { Lesson } from "../../engine/training/lesson/lesson.ts";
import { classCsv } from "../export/class-csv.ts";
import { classHtml } from "../export/class-html.ts";
import { classText } from "../export/class-table.ts";
import { findLessonOrCourse } from "../files/lessons.ts";
import { OutputFile } from "../files/output-file.ts";
import { displayName, onDisk, readText } from "../files/read.ts";
import { parseResult } from "../files/result.ts";
import { readScript } from "../files/script-file.ts";
import { withWildcards } from "../files/wildcards.ts";
import { nodePbkdf2 } from "../pbkdf2.ts";
import { complain, Exit, jsonText, print, printJson, refuseTogether, writeOut } from "./output.ts";

export interface GradeOptions {
  readonly json?: boolean;
  readonly csv?: boolean;
  readonly html?: boolean;
  readonly output?: string;
  readonly force?: boolean;
}

function report(
  script: string,
  { passed, missed, neverHeld, broken, error, score, parts }: Grade,
  scored: boolean,
): void {
  print(`${passed ? "pass" : "FAIL"}  ${script}`);
  for (const [i, goal] of missed.entries())
    print(`      missed: ${goal}${i === 0 && neverHeld ? ` (${whyMissed(neverHeld)})` : ""}`);
  if (broken) print(`      broken: ${broken}`);
  if (error) print(`      stopped: ${error}`);
  if (!scored || error) return;
  print(`      score: ${score}`);
  for (const { name, earned, of, reason } of parts)
    if (earned < of) print(`        ${name}, ${earned} of ${of}: ${reason}`);
}

/** One script that cannot be read does not keep the others from being graded. */
async function gradeLesson(lesson: Lesson, paths: readonly string[], options: GradeOptions): Promise<number> {
  if (options.csv || options.html || options.output !== undefined)
    throw new InputError("--csv, --html and --output are for a course, and this is a lesson");
  for (const { message } of lesson.faults) complain(message);
  const grades: (Grade & { script: string })[] = [];
  const pbkdf2 = nodePbkdf2();
  let unreadable: InputError | undefined;
  for (const path of paths) {
    const script = displayName(path);
    try {
      grades.push({ script, ...gradeAttempt(lesson, (await readScript(onDisk(path))).steps, pbkdf2) });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      unreadable ??= error;
      const missed = lesson.goals.map(({ text }) => text);
      grades.push({ script, passed: false, missed, error: error.message, score: 0, parts: [] });
    }
  }
  if (options.json) printJson(grades, 2);
  else for (const each of grades) report(each.script, each, lesson.kind === "ticket");
  if (unreadable) throw unreadable;
  return grades.every(({ passed }) => passed) ? Exit.ok : Exit.failed;
}

function gradeClass(course: Course, name: string, paths: readonly string[], options: GradeOptions): number {
  const { json, csv, html, output, force } = options;
  const file = output === undefined ? undefined : new OutputFile(output, [name, ...paths], force);
  const pbkdf2 = nodePbkdf2();
  const trainees: TraineeGrade[] = [];
  const unreadable: string[] = [];
  for (const path of paths) {
    try {
      trainees.push(gradeWork(course, parseResult(readText(path), displayName(path), course), pbkdf2));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      unreadable.push(error.message);
    }
  }
  trainees.sort((a, b) => a.trainee.localeCompare(b.trainee, "en"));
  const graded = classReport(course, trainees, unreadable);
  const format = (csv && classCsv) || (html && classHtml) || classText;
  const text = json ? `${jsonText(graded, 2)}\n` : format(graded);
  if (file) file.write(text);
  else writeOut(text);
  for (const message of [...unreadable, ...graded.remarks]) complain(message);
  if (unreadable.length > 0) return Exit.badInput;
  return trainees.some(({ passed }) => passed === false) ? Exit.failed : Exit.ok;
}

export async function grade(name: string, written: readonly string[], options: GradeOptions): Promise<number> {
  refuseTogether(options, ["json", "csv", "html"]);
  const paths = withWildcards(written);
  const found = await findLessonOrCourse(name);
  return "entries" in found ? gradeClass(found, name, paths, options) : gradeLesson(found, paths, options);
}

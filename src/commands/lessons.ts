import { InputError } from "../../engine/efi/input-error.ts";
import { flaws } from "../../engine/training/lesson/grade.ts";
import { BUILT_IN_LESSONS } from "../../engine/training/lesson/listing.ts";
import { findLessonOrCourse } from "../files/lessons.ts";
import { Progress } from "../files/progress.ts";
import { stateFile } from "../files/text-file.ts";
import { Unfinished } from "../files/unfinished.ts";
import { withWildcards } from "../files/wildcards.ts";
import { nodePbkdf2 } from "../pbkdf2.ts";
import { complain, Exit, print, printJson, printTable, refuseTogether } from "./output.ts";

export interface LessonsOptions {
  readonly json?: boolean;
  readonly reset?: boolean;
  readonly check?: readonly string[];
}

/** A course is as good as the lessons that it names. */
async function check(names: readonly string[]): Promise<number> {
  let status: number = Exit.ok;
  for (const name of names) {
    const found = await findLessonOrCourse(name);
    const lessons = "entries" in found ? found.entries.filter((entry) => "goals" in entry) : [found];
    const wrong = lessons.flatMap((lesson) => {
      for (const { message } of [...lesson.notices, ...lesson.faults]) complain(message);
      const own = [
        ...(lesson.faults.length > 0 ? ["a condition can never match"] : []),
        ...flaws(lesson, nodePbkdf2()),
      ];
      return lesson === found ? own : own.map((flaw) => `${lesson.id}: ${flaw}`);
    });
    print(`${name}: ${wrong.join("; ") || "ok"}`);
    if (lessons.some(({ faults }) => faults.length > 0)) status = Exit.badInput;
    else if (wrong.length > 0) status = Math.max(status, Exit.failed);
  }
  return status;
}

export async function lessons(options: LessonsOptions): Promise<number> {
  refuseTogether(options, ["json", "reset", "check"]);
  if (options.check) return check(withWildcards(options.check));
  const progress = new Progress(stateFile("progress.json"));
  if (options.reset) {
    for (const store of [progress, new Unfinished(stateFile("unfinished.json"))]) {
      store.reset();
      if (store.failure) throw new InputError(store.failure);
    }
    print("No lesson counts as solved now.");
    return Exit.ok;
  }
  if (options.json)
    printJson(
      BUILT_IN_LESSONS.map(({ id, title, kind, level, data }) => ({ id, title, kind, level, solution: data.solution })),
      2,
    );
  else
    printTable([
      ["ID", "KIND", "SOLVED", "LEVEL", "TITLE"],
      ...BUILT_IN_LESSONS.map(({ id, kind, level, title }) => [
        id,
        kind,
        progress.has(id) ? "yes" : "",
        String(level),
        title,
      ]),
    ]);
  return Exit.ok;
}

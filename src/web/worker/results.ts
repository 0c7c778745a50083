/** A trainee's result in a page: in the browser's storage, and perhaps in a learning system too. */
import type { HandIn } from "../../../components/host.ts";
import { type Course, traineeName } from "../../../engine/training/course/course.ts";
import { averageOf } from "../../../engine/training/course/report.ts";
import type { SavedAttempt } from "../../../engine/training/course/result.ts";
import type { TextStore } from "../../files/kept-json.ts";
import { ResultFile, resultName } from "../../files/result.ts";
import { randomSeed } from "../../random.ts";
import type { Enrolment, Standing } from "../messages.ts";
import { type Holder, resumeFrom, suspend } from "../suspend-data.ts";
import { post } from "./post.ts";
import type { Storage } from "./storage.ts";

const BY_DOWNLOAD: HandIn = {
  meanwhile: "Your work is kept in this browser as you go. At the end, press Download result, and hand that file in.",
  atTheEnd: "Press Download result, and hand that file in.",
};

const BY_ITSELF: HandIn = {
  meanwhile: "Your work goes to your learning system as you go.",
  atTheEnd: "Your learning system has your score, and you can leave.",
};

export interface KeptResult {
  readonly result: ResultFile;
  readonly store: TextStore;
}

export function resultInBrowser(storage: Storage, course: Course, trainee: string): KeptResult {
  const key = `result/${JSON.stringify([course.title, course.seed, trainee.toLowerCase()])}`;
  const store = storage.text(key, resultName(course.title, trainee));
  return { store, result: new ResultFile(store, course, trainee, BY_DOWNLOAD) };
}

function standingOf({ entries, pass }: Course, holder: Holder, attempts: readonly SavedAttempt[]): Standing {
  const done = entries.map(({ id }) => attempts.find((each) => each.id === id && each.finished));
  const score = averageOf(done.map((attempt) => attempt?.score ?? 0));
  const finished = done.filter(Boolean).length;
  const standing = { score, finished, suspendData: suspend(holder, attempts) };
  if (finished < entries.length) return { ...standing, status: "incomplete" };
  if (pass === undefined) return { ...standing, status: "completed" };
  return { ...standing, status: score >= pass ? "passed" : "failed" };
}

/** The system decides which attempts there are, so that a fresh start there is a fresh start here. */
export function resultInSystem(
  storage: Storage,
  course: Course,
  { trainee: name, suspendData }: Enrolment,
): KeptResult {
  const suspended = suspendData ? resumeFrom(suspendData) : undefined;
  const holder = suspended ?? { trainee: traineeName(name), copy: randomSeed().toString(36) };
  const store = storage.text(`enrolment/${holder.copy}`, resultName(course.title, holder.trainee));
  const result = new ResultFile(store, course, holder.trainee, BY_ITSELF);
  result.replaceAll(suspended?.attempts(result.attempts) ?? []);
  const report = (): void => post({ type: "standing", standing: standingOf(course, holder, result.attempts) });
  result.changed.listen(report);
  report();
  return { store, result };
}

/** Adds the attempts of a result file. Where both have one, that which has come further stays. */
export function merge(result: ResultFile, attempts: readonly SavedAttempt[]): void {
  for (const attempt of attempts) {
    const own = result.find(attempt.id);
    if (!own?.finished && (attempt.finished || attempt.steps.length > (own?.steps.length ?? 0))) result.keep(attempt);
  }
}

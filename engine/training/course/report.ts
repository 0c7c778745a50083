/** Grades a class by replaying what each trainee did. */
import type { Pbkdf2 } from "../../efi/crypto.ts";
import { InputError } from "../../efi/input-error.ts";
import { Attempt } from "../lesson/attempt.ts";
import { replay } from "../lesson/grade.ts";
import { causesFound, isSolvedAlone, type Score, scoreOf } from "../lesson/score.ts";
import type { Step } from "../script/parse.ts";
import { type Course, isSameName, type Task, tasksFor } from "./course.ts";

/** A result file, read. */
export interface Work {
  readonly file: string;
  readonly trainee: string;
  /** Undefined for a task that was not begun. Throws an InputError if its steps cannot be read. */
  stepsOf(id: string): readonly Step[] | undefined;
}

export interface TaskGrade extends Score {
  readonly id: string;
  readonly begun: boolean;
  readonly solved: boolean;
  /** A hint, an undo or a look inside is on the record. */
  readonly helped: boolean;
  /** The task's true causes, and whether the trainee named each. Empty if the task was left unfinished. */
  readonly causes: readonly { readonly id: string; readonly name: string; readonly found: boolean }[];
  /** Why the steps could not be played to their end. */
  readonly error?: string;
}

export interface TraineeGrade {
  readonly file: string;
  readonly trainee: string;
  readonly solved: number;
  /** The average over all tasks, begun or not. */
  readonly score: number;
  /** Absent if the course has no pass mark. */
  readonly passed?: boolean;
  readonly tasks: readonly TaskGrade[];
}

export interface MissedCause {
  readonly id: string;
  readonly name: string;
  readonly missed: number;
  readonly met: number;
}

export interface ClassReport {
  readonly course: string;
  readonly pass?: number;
  readonly tasks: readonly { readonly id: string; readonly title: string }[];
  readonly trainees: readonly TraineeGrade[];
  /** Most often missed first. */
  readonly missedCauses: readonly MissedCause[];
  /** Why each of the files that are left out could not be read. */
  readonly unreadable: readonly string[];
  /** What else the teacher should look into. */
  readonly remarks: readonly string[];
}

function gradeTask({ id, open }: Task, work: Work, exam: boolean, pbkdf2?: Pbkdf2): TaskGrade {
  const nothing = { id, begun: false, solved: false, helped: false, score: 0, parts: [], causes: [] };
  try {
    const steps = work.stepsOf(id);
    if (!steps) return nothing;
    const attempt = new Attempt(open(), pbkdf2);
    const error = replay(attempt, steps);
    if (error) return { ...nothing, begun: true, error };
    const found = causesFound(attempt);
    const right = attempt.isOver(exam) ? attempt.lesson.closing?.causes : undefined;
    const causes = (right ?? []).map((cause) => ({
      id: cause.id,
      name: cause.name,
      found: found.includes(cause),
    }));
    const helped = attempt.acts.some(({ type }) => type === "help" || type === "undone");
    return { id, begun: true, solved: isSolvedAlone(attempt), helped, ...scoreOf(attempt), causes };
  } catch (error) {
    if (error instanceof InputError) return { ...nothing, begun: true, error: error.message };
    throw error;
  }
}

export function averageOf(scores: readonly number[]): number {
  return Math.round(scores.reduce((sum, score) => sum + score, 0) / scores.length);
}

export function gradeWork(course: Course, work: Work, pbkdf2?: Pbkdf2): TraineeGrade {
  const { file, trainee } = work;
  const tasks = tasksFor(course, trainee).map((task) => gradeTask(task, work, course.exam, pbkdf2));
  const score = averageOf(tasks.map((task) => task.score));
  const passed = course.pass === undefined ? undefined : score >= course.pass;
  return { file, trainee, solved: tasks.filter(({ solved }) => solved).length, score, passed, tasks };
}

function firstOf(name: string, trainees: readonly TraineeGrade[]): TraineeGrade | undefined {
  return trainees.find(({ trainee }) => isSameName(trainee, name));
}

function remarksOn(grade: TraineeGrade, trainees: readonly TraineeGrade[], exam: boolean): string[] {
  const { file, trainee, tasks } = grade;
  const first = firstOf(trainee, trainees);
  const helped = exam ? tasks.filter((task) => task.helped).map(({ id }) => id) : [];
  return [
    ...(first === grade ? [] : [`${file}: ${first?.file} is a result of ${trainee} too`]),
    ...(helped.length > 0
      ? [`${file}: ${trainee} had help in ${helped.join(", ")}, which an exam does not offer`]
      : []),
    ...tasks.flatMap(({ id, error }) => (error ? `${error}; ${id} counts as 0` : [])),
  ];
}

/** Whoever has handed in twice counts once. */
function missedCauses(all: readonly TraineeGrade[]): MissedCause[] {
  const trainees = all.filter((each) => firstOf(each.trainee, all) === each);
  const counts = new Map<string, MissedCause>();
  for (const { id, name, found } of trainees.flatMap(({ tasks }) => tasks.flatMap(({ causes }) => causes))) {
    const { missed = 0, met = 0 } = counts.get(id) ?? {};
    counts.set(id, { id, name, missed: missed + Number(!found), met: met + 1 });
  }
  return [...counts.values()].filter(({ missed }) => missed > 0).sort((a, b) => b.missed - a.missed || a.met - b.met);
}

export function classReport(
  { title, exam, pass, entries }: Course,
  trainees: readonly TraineeGrade[],
  unreadable: readonly string[],
): ClassReport {
  const tasks = entries.map(({ id, title }) => ({ id, title }));
  const remarks = trainees.flatMap((each) => remarksOn(each, trainees, exam));
  return { course: title, pass, tasks, trainees, missedCauses: missedCauses(trainees), unreadable, remarks };
}

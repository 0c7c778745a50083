/** Grades a class by replaying what each trainee did. */
import type { Pbkdf2 } from "../../efi/crypto.ts";
import { InputError } from "../../efi/input-error.ts";
import { Attempt } from "../lesson/attempt.ts";
import { replay } from "../lesson/grade.ts";
import { causesFound, isSolvedAlone, type Score, scoreOf } from "../lesson/score.ts";
import type { Step } from "../script/parse.ts";
import { type Course, type Task, tasksFor } from "./course.ts";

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
  /** The task's true causes, and whether the trainee named each. */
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
}

function gradeTask({ id, open }: Task, work: Work, pbkdf2?: Pbkdf2): TaskGrade {
  const nothing = { id, begun: false, solved: false, score: 0, parts: [], causes: [] };
  try {
    const steps = work.stepsOf(id);
    if (!steps) return nothing;
    const attempt = new Attempt(open(), pbkdf2);
    const error = replay(attempt, steps);
    if (error) return { ...nothing, begun: true, error };
    const found = causesFound(attempt);
    const causes = (attempt.lesson.closing?.causes ?? []).map((cause) => ({
      id: cause.id,
      name: cause.name,
      found: found.includes(cause),
    }));
    return { id, begun: true, solved: isSolvedAlone(attempt), ...scoreOf(attempt), causes };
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
  const tasks = tasksFor(course, trainee).map((task) => gradeTask(task, work, pbkdf2));
  const score = averageOf(tasks.map((task) => task.score));
  const passed = course.pass === undefined ? undefined : score >= course.pass;
  return { file, trainee, solved: tasks.filter(({ solved }) => solved).length, score, passed, tasks };
}

function missedCauses(trainees: readonly TraineeGrade[]): MissedCause[] {
  const counts = new Map<string, MissedCause>();
  for (const { id, name, found } of trainees.flatMap(({ tasks }) => tasks.flatMap(({ causes }) => causes))) {
    const { missed = 0, met = 0 } = counts.get(id) ?? {};
    counts.set(id, { id, name, missed: missed + Number(!found), met: met + 1 });
  }
  return [...counts.values()].filter(({ missed }) => missed > 0).sort((a, b) => b.missed - a.missed || a.met - b.met);
}

export function classReport(
  { title, pass, entries }: Course,
  trainees: readonly TraineeGrade[],
  unreadable: readonly string[],
): ClassReport {
  const tasks = entries.map(({ id, title }) => ({ id, title }));
  return { course: title, pass, tasks, trainees, missedCauses: missedCauses(trainees), unreadable };
}

import { dirname, resolve } from "node:path";
import type { ReactElement } from "react";
import type { Origin } from "../../components/host.ts";
import { Course } from "../../components/screens/course/Course.tsx";
import { CAUTION } from "../../components/screens/Home.tsx";
import { inLibrary } from "../../components/screens/library/in-library.tsx";
import { ScriptDemo } from "../../components/screens/ScriptDemo.tsx";
import { InputError } from "../../engine/efi/input-error.ts";
import { type Course as CourseData, traineeName } from "../../engine/training/course/course.ts";
import { Attempt } from "../../engine/training/lesson/attempt.ts";
import { BUILT_IN_LESSONS } from "../../engine/training/lesson/listing.ts";
import { lessonOpening } from "../../engine/training/script/recording.ts";
import { findLessonOrCourse, findPresentation } from "../files/lessons.ts";
import { RECORDING_WARNING, Recording } from "../files/recording.ts";
import { ResultFile, usualStore } from "../files/result.ts";
import { textFile } from "../files/text-file.ts";
import { interactive } from "./interactive.tsx";

export interface LearnOptions {
  readonly record?: string;
  readonly name?: string;
  readonly result?: string;
}

function originOf(name: string): Origin {
  const builtIn = BUILT_IN_LESSONS.find(({ id }) => id === name.toLowerCase());
  return builtIn ? { lesson: builtIn.id } : { file: resolve(name) };
}

function inCourse(course: CourseData, { record, name, result }: LearnOptions): () => ReactElement {
  if (record !== undefined) throw new InputError("a course is kept in its result file, so it takes no --record");
  const trainee = name === undefined ? undefined : traineeName(name);
  const openResult = (who: string): ResultFile =>
    new ResultFile(result === undefined ? usualStore(course, who, textFile) : textFile(result), course, who);
  return () => <Course course={course} result={trainee ? openResult(trainee) : undefined} openResult={openResult} />;
}

export function learn(name: string, options: LearnOptions): Promise<number> {
  return interactive(async (host) => {
    const lesson = await findLessonOrCourse(name);
    if ("entries" in lesson) return inCourse(lesson, options);
    if (options.name !== undefined || options.result !== undefined)
      throw new InputError("--name and --result are for a course, and this is a lesson");
    const opening = lessonOpening(lesson);
    const recorder = options.record === undefined ? undefined : new Recording(options.record, opening, dirname(name));
    const caution = recorder ? `${CAUTION} ${RECORDING_WARNING}` : CAUTION;
    const attempt = new Attempt(lesson, host.pbkdf2);
    return inLibrary({ recorder, start: { at: "lesson", origin: originOf(name), attempt, caution } });
  });
}

/** Without a name, it offers the lessons to choose from. */
export function demo(name?: string): Promise<number> {
  return interactive(async (host) => {
    if (name === undefined) return inLibrary({ start: { at: "demos" } });
    const { presentation, lesson } = await findPresentation(name);
    if (!lesson) return () => <ScriptDemo presentation={presentation} />;
    // A start that cannot be played is a fault in the file, and is reported before the terminal is taken.
    new Attempt(lesson, host.pbkdf2);
    return inLibrary({ start: { at: "demo", origin: originOf(name), lesson, alone: true } });
  });
}

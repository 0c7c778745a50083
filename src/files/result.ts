/** A trainee's result file: read for grading, and kept up to date during a course. */
import type { HandIn, ResultStore } from "../../components/host.ts";
import { InputError, type Place } from "../../engine/efi/input-error.ts";
import { Signal } from "../../engine/efi/signal.ts";
import { check, type Locate } from "../../engine/machine/schemas/check.ts";
import { type Course, isSameName, traineeName } from "../../engine/training/course/course.ts";
import type { Work } from "../../engine/training/course/report.ts";
import {
  RESULT_FORMAT,
  RESULT_SCHEMA,
  RESULT_VERSION,
  type Result,
  type SavedAttempt,
} from "../../engine/training/course/result.ts";
import { parseScript } from "../../engine/training/script/parse.ts";
import { parseJson } from "./json.ts";
import type { TextStore } from "./kept-json.ts";

const NOT_ONE = "this is not a result of postlock's";

/** Far more than anybody does by hand. They keep one trainee's file from holding up the grades of a whole class. */
const MAX_STEPS = 10_000;
const MAX_CHARACTERS = 200_000;

function checkResult(text: string, file: string): { result: Result; locate: Locate } {
  const { value, locate } = parseJson(text, file, text.includes(RESULT_FORMAT) ? "this result is damaged" : NOT_ONE);
  const { format, version } = Object.fromEntries(
    Object.entries(value ?? {}).map(([field, item]) => [field.toLowerCase(), item]),
  );
  if (typeof format !== "string" || format.toLowerCase() !== RESULT_FORMAT)
    throw new InputError(NOT_ONE, { file, line: 1 });
  if (typeof version !== "object" && Number(version) > RESULT_VERSION)
    throw new InputError("this result needs a newer postlock", locate(["version"]));
  return { result: check(RESULT_SCHEMA, value, locate), locate };
}

function scriptOf(steps: readonly string[], place: Place | undefined): string {
  const script = steps.join("\n");
  if (steps.length <= MAX_STEPS && script.length <= MAX_CHARACTERS) return script;
  throw new InputError(`an attempt has at most ${MAX_STEPS} steps and ${MAX_CHARACTERS} characters`, place);
}

export function parseResult(text: string, file: string, course: Course): Work & { readonly result: Result } {
  const { result, locate } = checkResult(text, file);
  if (result.seed !== course.seed)
    throw new InputError(`this result is for the course "${result.course}", which has another seed`, locate(["seed"]));
  return {
    file,
    result,
    trainee: InputError.within(locate(["trainee"]) ?? { file }, () => traineeName(result.trainee)),
    stepsOf: (id) => {
      const index = result.attempts.findIndex((attempt) => attempt.id === id);
      const place = locate(["attempts", index, "steps", 0]);
      const steps = result.attempts[index]?.steps;
      return steps && parseScript("\n".repeat((place?.line ?? 1) - 1) + scriptOf(steps, place), file);
    },
  };
}

/** Of letters and digits, so that any system takes it. */
export function resultName(course: string, trainee: string, number = 1): string {
  const plain = (text: string): string => (text.toLowerCase().match(/[\p{L}\p{M}\p{N}]+/gu) ?? []).join("-");
  return `${[course, trainee].map((text) => [...plain(text)].slice(0, 28).join("")).join("-")}${number > 1 ? `-${number}` : ""}.result.json`;
}

/** The first of the usual names that is free or the trainee's own. A resit has the same title, and another seed. */
export function usualStore(course: Course, trainee: string, storeAt: (path: string) => TextStore): TextStore {
  for (let number = 1; ; number++) {
    const store = storeAt(resultName(course.title, trainee, number));
    const text = store.read();
    if (text === undefined) return store;
    const { result } = advising("move it away to begin again", () => checkResult(text, store.path));
    if (result.seed === course.seed && isSameName(result.trainee, trainee)) return store;
  }
}

function advising<T>(advice: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${error.reason}; ${advice}`, error.place) : error;
  }
}

function handInFile(path: string): HandIn {
  return {
    meanwhile: `Your work is saved as you go, in ${path}. Hand that in at the end.`,
    atTheEnd: `Hand in ${path}.`,
  };
}

export class ResultFile implements ResultStore {
  readonly changed = new Signal();
  #result: Result;

  /** Throws an InputError if the file is something else, is somebody else's, or cannot be written. */
  constructor(
    private readonly store: TextStore,
    private readonly course: Course,
    trainee: string,
    readonly handIn: HandIn = handInFile(store.path),
  ) {
    const { title, seed } = course;
    this.#result = { format: RESULT_FORMAT, version: RESULT_VERSION, course: title, seed, trainee, attempts: [] };
    this.#update((attempts) => attempts);
  }

  get trainee(): string {
    return this.#result.trainee;
  }

  /** The latest comes last. */
  get attempts(): readonly SavedAttempt[] {
    return this.#result.attempts;
  }

  find(id: string): SavedAttempt | undefined {
    return this.#result.attempts.find((attempt) => attempt.id === id);
  }

  keep(attempt: SavedAttempt, again = false): void {
    this.#update((attempts) => {
      if (!again && attempts.some(({ id, finished }) => id === attempt.id && finished))
        throw new InputError("this task has been finished in another window, and that result stays");
      return [...attempts.filter(({ id }) => id !== attempt.id), attempt];
    });
  }

  replaceAll(attempts: SavedAttempt[]): void {
    this.#update(() => attempts);
  }

  /** Keeps what another postlock has written meanwhile. If the file has gone, it is written anew from memory. */
  #update(change: (attempts: SavedAttempt[]) => SavedAttempt[]): void {
    const { path } = this.store;
    const text = this.store.read();
    const stored = text === undefined ? undefined : parseResult(text, path, this.course);
    if (stored && !isSameName(stored.trainee, this.trainee))
      throw new InputError(`this is the result of ${stored.trainee}; name another file with --result`, { file: path });
    this.#result = stored?.result ?? this.#result;
    this.#result = { ...this.#result, attempts: change(this.#result.attempts) };
    this.store.write(`${JSON.stringify(this.#result, undefined, 2)}\n`);
    this.changed.emit();
  }
}

import { InputError, type Place } from "../../efi/input-error.ts";
import { type Key, NAMED_KEYS } from "../../efi/keys.ts";
import { MAX_COMMAND_LENGTH } from "../../efi/terminal/line-editor.ts";
import type { Input } from "../../machine/input.ts";
import { builtInProfile, type NamedProfile } from "../../machine/profiles.ts";
import { builtInPc } from "../../platform/pc.ts";
import type { Shelf } from "../actions/action.ts";
import { ACTION_VERBS, readAction } from "../actions/all.ts";
import { DESK_STEPS, type DeskAct } from "../desk/acts.ts";
import { readDrives } from "./drives.ts";
import { Words } from "./words.ts";

export type Action =
  | { readonly kind: "drives"; readonly drives: readonly NamedProfile[] }
  | { readonly kind: "inputs"; readonly inputs: readonly Input[] }
  | { readonly kind: "select"; readonly text: string; readonly open: boolean }
  | { readonly kind: "shell"; readonly command: string }
  | { readonly kind: "desk"; readonly act: DeskAct }
  | { readonly kind: "expect-exit"; readonly ok: boolean }
  | { readonly kind: "expect-text"; readonly text: string; readonly present: boolean }
  | {
      readonly kind: "expect-drive";
      readonly drive: string;
      readonly state: "locked" | "frozen";
      readonly is: boolean;
    };

export interface Step {
  /** The line as written, without a comment at its end. */
  readonly source: string;
  readonly place: Place;
  readonly action: Action;
  /** The comment above it, or else the one at its end. */
  readonly caption?: string;
}

const keys = (list: Key[]): Action => ({ kind: "inputs", inputs: list.map((key) => ({ type: "key", key })) });

const TYPED_CONTROLS: Readonly<Record<string, Key>> = { "\n": "Enter", "\r": "Enter", "\t": "Tab", "\b": "Backspace" };

const KEY_WORD = new RegExp(`^("?)(?:\\\\?.|Space|${NAMED_KEYS.join("|").replaceAll("+", "\\+")})\\1$`, "iu");

function keyNamed(word: string, words: Words): Key {
  if ([...word].length === 1) return word;
  const name = words.match(word, "key", [...NAMED_KEYS, "Space"]);
  return name === "Space" ? " " : name;
}

function readKeys(words: Words): Key[] {
  const list: Key[] = [];
  // The sign is a key too. It starts a comment only where something follows that is no key.
  const onlyKeysLeft = (): boolean => words.left !== "" && words.left.split(/\s+/).every((word) => KEY_WORD.test(word));
  do list.push(keyNamed(words.text("a key"), words));
  while (!words.done || onlyKeysLeft());
  return list;
}

function expectation(words: Words): Action {
  if (words.accept("ok")) return { kind: "expect-exit", ok: true };
  if (words.accept("fail")) return { kind: "expect-exit", ok: false };
  if (words.accept("drive")) {
    const drive = words.text("the drive's name");
    const is = !words.accept("not");
    return { kind: "expect-drive", drive, is, state: words.keyword("drive state", ["locked", "frozen"]) };
  }
  const present = !words.accept("no");
  const text = words.text("the text to expect");
  if (text.trim() === "") words.fail("the text to expect is empty");
  if (/[\b\f]/.test(text)) words.fail(String.raw`no screen shows \b or \f; write a backslash as \\`);
  if (!words.done && present && !text.includes(" ")) words.match(text, "expectation", ["no", "drive"]);
  return { kind: "expect-text", text, present };
}

function shellCommand(words: Words): Action {
  const command = words.text("the command");
  if (command.trim() === "" || command.length > MAX_COMMAND_LENGTH || /\p{Cc}/u.test(command)) {
    words.fail(`a command is one line of 1 to ${MAX_COMMAND_LENGTH} characters`);
  }
  return { kind: "shell", command };
}

/** The steps that are not actions. */
const STEPS: Readonly<Record<string, (words: Words, shelf: Shelf) => Action>> = {
  drives: (words, shelf) => ({ kind: "drives", drives: readDrives(words, shelf) }),
  key: (words) => keys(readKeys(words)),
  type: (words) => keys(Array.from(words.text("the text to type"), (char) => TYPED_CONTROLS[char] ?? char)),
  select: (words) => ({ kind: "select", text: words.text("the label to select"), open: false }),
  open: (words) => ({ kind: "select", text: words.text("the label to open"), open: true }),
  expect: expectation,
  shell: shellCommand,
  ...Object.fromEntries(
    Object.entries(DESK_STEPS).map(([verb, read]) => [verb, (words: Words) => ({ kind: "desk", act: read(words) })]),
  ),
};

const MAX_LINE_LENGTH = 10_000;

function parseStep(source: string, place: Place, shelf: Shelf): Step {
  if (source.length > MAX_LINE_LENGTH)
    throw new InputError(`the line is over ${MAX_LINE_LENGTH} characters long`, place);
  const words = new Words(source, place);
  const verb = words.match(words.text("the step"), "step", [...Object.keys(STEPS), ...ACTION_VERBS]);
  const action = InputError.within(
    place,
    (): Action => STEPS[verb]?.(words, shelf) ?? { kind: "inputs", inputs: [readAction(verb, words, shelf)] },
  );
  words.end();
  return { source: words.taken, place, action, caption: captionOf([words.left]) };
}

function linesOf(text: string): string[] {
  return text.split(/\r\n|[\r\n]/).map((line) => line.trim());
}

function captionOf(comments: readonly string[]): string | undefined {
  return (
    comments
      .map((line) => line.replace(/^#+/, "").trim())
      .join(" ")
      .trim() || undefined
  );
}

function isStep(line: string): boolean {
  return line !== "" && !line.startsWith("#");
}

/** Checks the whole script, so that a mistake in its last line is found before its first is run. */
export function parseScript(
  text: string,
  file: string,
  shelf: Shelf = { drive: builtInProfile, pc: builtInPc },
): Step[] {
  const lines = linesOf(text);
  let afterLastStep = 0;
  return lines.flatMap((source, i) => {
    if (!isStep(source)) return [];
    const caption = captionOf(lines.slice(afterLastStep, i).filter(Boolean));
    afterLastStep = i + 1;
    const step = parseStep(source, { file, line: i + 1 }, shelf);
    return [{ ...step, caption: caption ?? step.caption }];
  });
}

/** The comment under a script's last step. */
export function closingCaption(text: string): string | undefined {
  const lines = linesOf(text);
  return captionOf(lines.slice(lines.findLastIndex(isStep) + 1).filter(Boolean));
}

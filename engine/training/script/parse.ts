import { InputError, type Place } from "../../efi/input-error.ts";
import { type Key, NAMED_KEYS } from "../../efi/keys.ts";
import { MAX_COMMAND_LENGTH } from "../../efi/terminal/line-editor.ts";
import { KEYBOARDS } from "../../hii/keyboard.ts";
import { MAX_DRIVES } from "../../machine/bays.ts";
import type { Input } from "../../machine/input.ts";
import { builtInProfile, type NamedProfile, PROFILES } from "../../machine/profiles.ts";
import { CARD_NAMES } from "../../machine/wallet.ts";
import { Words } from "./words.ts";

export type Action =
  | { readonly kind: "drives"; readonly drives: readonly NamedProfile[] }
  | { readonly kind: "inputs"; readonly inputs: readonly Input[] }
  | { readonly kind: "select"; readonly text: string; readonly open: boolean }
  | { readonly kind: "shell"; readonly command: string }
  | { readonly kind: "expect-exit"; readonly ok: boolean }
  | { readonly kind: "expect-text"; readonly text: string; readonly present: boolean }
  | {
      readonly kind: "expect-drive";
      readonly drive: string;
      readonly state: "locked" | "frozen";
      readonly is: boolean;
    };

export interface Step {
  /** The line as written. */
  readonly source: string;
  readonly place: Place;
  readonly action: Action;
  /** The comment above it. */
  readonly caption?: string;
}

export type FindProfile = (name: string) => NamedProfile;

const inputs = (...list: Input[]): Action => ({ kind: "inputs", inputs: list });
const keys = (list: Key[]): Action => ({ kind: "inputs", inputs: list.map((key) => ({ type: "key", key })) });

const TYPED_CONTROLS: Readonly<Record<string, Key>> = { "\n": "Enter", "\r": "Enter", "\t": "Tab", "\b": "Backspace" };

function keyNamed(word: string, words: Words): Key {
  if ([...word].length === 1) return word;
  const name = words.match(word, "key", [...NAMED_KEYS, "Space"]);
  return name === "Space" ? " " : name;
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
  if (!words.done && present && !text.includes(" ")) words.match(text, "expectation", ["no", "drive"]);
  return { kind: "expect-text", text, present };
}

/** Whether the name is that of a drive on the bench is known only when the step is run. */
function attachment(words: Words, findProfile: FindProfile): Action {
  const name = words.text("the drive's name");
  const known = /\.json$/i.test(name) || Object.hasOwn(PROFILES, name.toLowerCase()) ? findProfile(name) : undefined;
  const how = words.done ? undefined : words.keyword("way to attach", ["usb", "usb-basic", "port"]);
  const port = how === "port" || words.accept("port") ? words.number("the port", MAX_DRIVES - 1) : undefined;
  return inputs({
    type: "attach",
    drive: known?.name ?? name,
    profile: known?.profile,
    via: how === "port" ? undefined : how,
    port,
  });
}

function shellCommand(words: Words): Action {
  const command = words.text("the command");
  if (command.trim() === "" || command.length > MAX_COMMAND_LENGTH || /\p{Cc}/u.test(command)) {
    words.fail(`a command is one line of 1 to ${MAX_COMMAND_LENGTH} characters`);
  }
  return { kind: "shell", command };
}

const STEPS: Readonly<Record<string, (words: Words, findProfile: FindProfile) => Action>> = {
  drives: (words, findProfile) => {
    const names = words.rest("a drive profile");
    if (names.length > MAX_DRIVES) words.fail(`a machine holds at most ${MAX_DRIVES} drives`);
    return { kind: "drives", drives: names.map((name) => findProfile(name)) };
  },
  seed: (words) => inputs({ type: "seed", seed: words.number("the seed") }),
  power: (words) => inputs({ type: `power-${words.keyword("power setting", ["on", "off"])}` }),
  reset: () => inputs({ type: "reset" }),
  sleep: () => inputs({ type: "sleep" }),
  wake: () => inputs({ type: "wake" }),
  jumper: (words) => inputs({ type: "jumper", on: words.keyword("jumper setting", ["on", "off"]) === "on" }),
  enrolment: (words) => inputs({ type: "enrolment", on: words.keyword("enrolment setting", ["on", "off"]) === "on" }),
  key: (words) => keys(words.rest("a key").map((word) => keyNamed(word, words))),
  type: (words) => keys(Array.from(words.text("the text to type"), (char) => TYPED_CONTROLS[char] ?? char)),
  select: (words) => ({ kind: "select", text: words.text("the label to select"), open: false }),
  open: (words) => ({ kind: "select", text: words.text("the label to open"), open: true }),
  expect: expectation,
  shell: shellCommand,
  wait: (words) => inputs({ type: "wait", seconds: words.number("the number of seconds") }),
  attach: attachment,
  detach: (words) => inputs({ type: "detach", drive: words.text("the drive's name") }),
  card: (words) =>
    words.keyword("card action", ["insert", "pull"]) === "pull"
      ? inputs({ type: "card-pull" })
      : inputs({ type: "card-insert", card: words.done ? CARD_NAMES[0] : words.keyword("card", CARD_NAMES) }),
  "swap-pc": () => inputs({ type: "swap-pc" }),
  keyboard: (words) => inputs({ type: "keyboard", layout: words.keyword("keyboard", KEYBOARDS) }),
};

const MAX_LINE_LENGTH = 10_000;

function parseStep(source: string, place: Place, findProfile: FindProfile): Step {
  if (source.length > MAX_LINE_LENGTH)
    throw new InputError(`the line is over ${MAX_LINE_LENGTH} characters long`, place);
  const words = new Words(source, place);
  const parse = STEPS[words.match(words.text("the step"), "step", Object.keys(STEPS))] ?? words.fail("unknown step");
  const action = InputError.within(place, () => parse(words, findProfile));
  words.end();
  return { source, place, action };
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
export function parseScript(text: string, file: string, findProfile: FindProfile = builtInProfile): Step[] {
  const lines = linesOf(text);
  let afterLastStep = 0;
  return lines.flatMap((source, i) => {
    if (!isStep(source)) return [];
    const caption = captionOf(lines.slice(afterLastStep, i).filter(Boolean));
    afterLastStep = i + 1;
    return [{ ...parseStep(source, { file, line: i + 1 }, findProfile), caption }];
  });
}

/** The comment under a script's last step. */
export function closingCaption(text: string): string | undefined {
  const lines = linesOf(text);
  return captionOf(lines.slice(lines.findLastIndex(isStep) + 1).filter(Boolean));
}

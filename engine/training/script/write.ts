/** Writes what a user did as a script that reads as if it had been written by hand. */

import { isCharacter, type Key } from "../../efi/keys.ts";
import { hasShell } from "../../machine/events.ts";
import type { Input } from "../../machine/input.ts";
import { descriptorOf } from "../actions/all.ts";
import { wordsOf } from "../desk/acts.ts";
import type { Entry, History } from "../history.ts";

/** Keeps a line well within what the parser takes. */
const MOST_KEYS_A_LINE = 500;

/** A step, and how many entries it stands for. */
type Phrase = readonly [step: string, count: number];

export function word(text: string): string {
  return /^[\w./:-]+(=[\w-]+)?$/.test(text) ? text : JSON.stringify(text);
}

function keyName(key: Key): string {
  return key === " " ? "Space" : word(key);
}

export function stepFor(input: Input): string {
  if (input.type === "key") return `key ${keyName(input.key)}`;
  const { step, write } = descriptorOf(input);
  const rest = (write?.(input) ?? []).flatMap((each) => (each === undefined ? [] : word(String(each))));
  return [...step, ...rest].join(" ");
}

class Phrasing {
  constructor(private readonly entries: readonly Entry[]) {}

  at(start: number): Phrase {
    const { input } = this.entries[start] as Entry;
    if (input.type === "wait") return this.#wait(start);
    if (input.type !== "key") return [stepFor(input), 1];
    return this.#shell(start) ?? this.#select(start) ?? this.#keys(start);
  }

  #key(index: number): Key | undefined {
    const input = this.entries[index]?.input;
    return input?.type === "key" ? input.key : undefined;
  }

  #run(start: number, belongs: (key: Key, entry: Entry, index: number) => boolean): Key[] {
    const keys: Key[] = [];
    for (let i = start; keys.length < MOST_KEYS_A_LINE; i++) {
      const key = this.#key(i);
      if (key === undefined || !belongs(key, this.entries[i] as Entry, i)) break;
      keys.push(key);
    }
    return keys;
  }

  /** Waits add up only until something happens, since a command that follows does not inherit the time left over. */
  #wait(start: number): Phrase {
    let [seconds, count] = [0, 0];
    for (let entry = this.entries[start]; entry?.input.type === "wait"; entry = this.entries[start + count]) {
      seconds += entry.input.seconds;
      count++;
      if (entry.notable) break;
    }
    return [`wait ${seconds}`, count];
  }

  /** Tab is left out, because it may print candidates. */
  #shell(start: number): Phrase | undefined {
    const { length } = this.#run(start, (key, { edits, phase }) => edits && hasShell(phase) && key !== "Tab");
    const command = this.#key(start + length) === "Enter" ? this.entries[start + length]?.command : undefined;
    return command?.trim() ? [`shell ${JSON.stringify(command)}`, length + 1] : undefined;
  }

  /** `select` stops at the first label that holds its text, so it serves only if the user stopped there too. */
  #select(start: number): Phrase | undefined {
    const { length } = this.#run(start, (key, { phase, notable }) => key === "Down" && phase === "setup" && !notable);
    const label = this.entries[start + length]?.selected?.trim();
    const opens = this.#key(start + length) === "Enter";
    if (!label || !(opens || length > 0)) return undefined;
    const passed = this.entries.slice(start, start + length).map(({ selected }) => selected);
    const wandered = new Set(passed.filter(Boolean)).size < passed.filter(Boolean).length;
    if (wandered || passed.some((each) => each?.includes(label))) return undefined;
    return [`${opens ? "open" : "select"} ${JSON.stringify(label)}`, length + Number(opens)];
  }

  #keys(start: number): Phrase {
    const typed = this.#run(start, (key, { edits }) => edits && isCharacter(key));
    if (typed.length > 0) return [`type ${JSON.stringify(typed.join(""))}`, typed.length];
    const repeated = this.#run(start, (key, _, i) => i === start || (key === this.#key(start) && key !== "Enter"));
    return [`key ${repeated.map(keyName).join(" ")}`, repeated.length];
  }
}

function phrase(entries: readonly Entry[]): string[] {
  const phrasing = new Phrasing(entries);
  const steps: string[] = [];
  for (let at = 0; at < entries.length; ) {
    const [step, count] = phrasing.at(at);
    steps.push(step);
    at += count;
  }
  return steps;
}

/** All that was done since the history was sealed, at the machine and at the desk. */
export function writeSteps(history: History): string[] {
  const entries = history.entries();
  let written = 0;
  const upToLastNote = history.notes.flatMap(({ position, act }) => {
    const before = phrase(entries.slice(written, position));
    written = position;
    return [...before, wordsOf(act).map(word).join(" ")];
  });
  return [...upToLastNote, ...phrase(entries.slice(written))];
}

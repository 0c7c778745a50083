import { type Flow, readKey } from "../flow.ts";
import { isCharacter, type Key } from "../keys.ts";
import { COLUMNS } from "../view.ts";
import type { Tty } from "./tty.ts";

export const MAX_COMMAND_LENGTH = 1000;
const HISTORY_LENGTH = 200;

export interface ShellEvent {
  readonly type: "shell-command";
  readonly command: string;
  readonly output: string;
  readonly exit: number;
}

/** A line being edited, split at the cursor. */
export type Halves = readonly [before: string, after: string];

const toStart = ([before, after]: Halves): Halves => ["", before + after];
const toEnd = ([before, after]: Halves): Halves => [before + after, ""];

export const EDITS: Readonly<Partial<Record<Key, (line: Halves) => Halves>>> = {
  Left: ([before, after]) => [before.slice(0, -1), before.slice(-1) + after],
  Right: ([before, after]) => [before + after.slice(0, 1), after.slice(1)],
  Home: toStart,
  "Ctrl+A": toStart,
  End: toEnd,
  "Ctrl+E": toEnd,
  Backspace: ([before, after]) => [before.slice(0, -1), after],
  Delete: ([before, after]) => [before, after.slice(1)],
  "Ctrl+U": ([, after]) => ["", after],
  "Ctrl+K": ([before]) => [before, ""],
  "Ctrl+W": ([before, after]) => [before.slice(0, before.trimEnd().lastIndexOf(" ") + 1), after],
};

function commonPrefix([first = "", ...rest]: readonly string[]): string {
  const differs = [...first].findIndex((char, i) => rest.some((word) => word[i] !== char));
  return differs < 0 ? first : first.slice(0, differs);
}

function inRows(words: readonly string[]): string {
  const rows: string[] = [];
  for (const word of words.map((each) => each.trim())) {
    const last = rows.at(-1);
    if (last !== undefined && last.length + 2 + word.length <= COLUMNS) rows[rows.length - 1] = `${last}  ${word}`;
    else rows.push(word);
  }
  return rows.join("\n");
}

/** Reads command lines, with history and completion. */
export class LineEditor {
  #history: string[] = [];
  #prompt = "";
  #line: Halves = ["", ""];

  constructor(
    private readonly tty: Tty,
    private readonly complete: (before: string) => readonly string[],
  ) {}

  /** The oldest first. */
  get history(): readonly string[] {
    return this.#history;
  }

  forget(): void {
    this.#history = [];
  }

  paint(): void {
    const [before, after] = this.#line;
    this.tty.showCommandLine({ prompt: this.#prompt, typed: before + after, cursor: before.length });
  }

  /** Empty after Ctrl+C. */
  *read(prompt: string): Flow<string> {
    const { tty } = this;
    const drafts = [...this.#history, ""];
    let shown = drafts.length - 1;
    [this.#prompt, this.#line] = [prompt, ["", ""]];
    tty.endLine();
    for (;;) {
      this.paint();
      const key = yield* readKey();
      const [before, after] = this.#line;
      const text = before + after;
      tty.scroll(key);
      if (key === "Enter" || key === "Ctrl+C") {
        tty.echo(`${prompt}${text}${key === "Enter" ? "" : "^C"}`);
        if (key === "Enter" && text.trim() && text !== this.#history.at(-1))
          this.#history = [...this.#history.slice(1 - HISTORY_LENGTH), text];
        return key === "Enter" ? text : "";
      }
      if (key === "Up" || key === "Down") {
        drafts[shown] = text;
        shown = Math.max(0, Math.min(shown + (key === "Up" ? -1 : 1), drafts.length - 1));
        this.#line = [drafts[shown] ?? "", ""];
      } else if (key === "Tab") this.#completeWord();
      else if (key === "Ctrl+L") tty.clear();
      else if (isCharacter(key)) this.#line = text.length < MAX_COMMAND_LENGTH ? [before + key, after] : this.#line;
      else this.#line = EDITS[key]?.(this.#line) ?? this.#line;
    }
  }

  /** Adds what all candidates share, or lists them if that is nothing. */
  #completeWord(): void {
    const [before, after] = this.#line;
    const candidates = this.complete(before);
    if (candidates.length === 0) return;
    const completed = before.slice(0, before.lastIndexOf(" ") + 1) + commonPrefix(candidates);
    if (completed.length > before.length) this.#line = [completed, after];
    else {
      this.tty.echo(this.#prompt + before + after);
      this.tty.write(`${inRows(candidates)}\n`);
    }
  }
}

/** The text of a shell's screen, with what has scrolled off it. */

import type { Console } from "../console.ts";
import type { Key } from "../keys.ts";
import type { ShellModel } from "../screen-model.ts";
import { oneCellEach } from "../text.ts";
import { COLUMNS, PLAIN, ROWS, type Span, type Style, style, WHOLE_SCREEN } from "../view.ts";

const SCROLLBACK_LINES = 1000;
const PAGE = 12;
const TAB_WIDTH = 8;

export const SCROLL_NOTICE: Style = style("black", "lightGray", "selected");

/** A command line is cut at the margin, as a terminal cuts it, so that the cursor's place can be counted. */
const FULL_ROW = new RegExp(`.{1,${COLUMNS}}`, "g");

/** Output is cut after its last whole word, unless that would leave most of the row empty. */
const ROW_OF_WORDS = new RegExp(`.{1,${COLUMNS}}$|.{${COLUMNS / 2},${COLUMNS}}(?: |$)|.{${COLUMNS}}`, "g");

function rowsOf(line: string, row: RegExp): string[] {
  const expanded = line
    .split("\t")
    .reduce((left, right) => left.padEnd((Math.floor(left.length / TAB_WIDTH) + 1) * TAB_WIDTH) + right);
  return (oneCellEach(expanded).match(row) ?? [""]).map((text) => text.slice(0, COLUMNS));
}

function spansOf({ lines, notice }: ShellModel): Span[] {
  const spans = lines.map((text, y) => ({ x: 0, y, text, style: PLAIN }));
  return notice ? [...spans, { x: 0, y: lines.length, text: notice, style: SCROLL_NOTICE }] : spans;
}

/** A command line that is being edited. */
export interface Editing {
  readonly prompt: string;
  readonly typed: string;
  /** An index into `typed`. */
  readonly cursor: number;
}

export class Tty {
  readonly #rows: string[] = [];
  /** Text after the last line feed. */
  #partial = "";
  #hiddenBelow = 0;

  constructor(private readonly console: Console) {}

  write(text: string): void {
    const lines = (this.#partial + text).split(/\r?\n/);
    this.#partial = lines.pop() ?? "";
    for (const line of lines) this.#add(rowsOf(line, ROW_OF_WORDS));
  }

  /** Leaves a command line on the screen as it stood while it was typed. */
  echo(line: string): void {
    this.#add(rowsOf(line, FULL_ROW));
  }

  endLine(): void {
    if (this.#partial) this.write("\n");
  }

  clear(): void {
    this.#rows.length = 0;
  }

  /** PageUp and PageDown move by a page, and any other key goes back to the end. */
  scroll(key: Key): void {
    const step = key === "PageUp" ? PAGE : -PAGE;
    const wanted = key === "PageUp" || key === "PageDown" ? this.#hiddenBelow + step : 0;
    this.#hiddenBelow = Math.max(0, Math.min(wanted, this.#rows.length - PAGE));
  }

  showProgress(line: string): void {
    this.#paint(line);
  }

  showCommandLine(editing: Editing): void {
    this.#paint(editing.prompt + editing.typed, editing);
  }

  /** A program's question, with the cursor after as much of the answer as is shown. */
  showQuestion(text: string): void {
    this.#paint(text, { prompt: text, cursor: 0 });
  }

  #add(rows: readonly string[]): void {
    this.#rows.push(...rows.slice(-SCROLLBACK_LINES));
    this.#rows.splice(0, this.#rows.length - SCROLLBACK_LINES);
  }

  /** Draws the screen with `line` below its text. */
  #paint(line: string, editing?: Omit<Editing, "typed"> & Partial<Editing>): void {
    const back = this.#hiddenBelow;
    const notice = back > 0 ? ` ${back} more lines below; PageDown or any key returns ` : undefined;
    const live = notice ? [] : rowsOf(`${line} `, FULL_ROW);
    const end = this.#rows.length - back;
    const older = this.#rows.slice(Math.max(0, end - ROWS + (notice ? 1 : live.length)), end);
    const model: ShellModel = { type: "shell", lines: [...older, ...live].slice(-ROWS), notice, typed: editing?.typed };
    const spans = spansOf(model);
    const empty = Array.from({ length: ROWS - spans.length }, (_, i) => ROWS - 1 - i);
    const oldest = Array.from({ length: Math.min(PAGE, older.length) }, (_, y) => y);
    const at = editing && !notice ? editing.prompt.length + editing.cursor : undefined;
    this.console.draw({
      kind: "text",
      ...WHOLE_SCREEN,
      model,
      background: PLAIN,
      spans,
      // A small terminal takes the empty rows, and then scrolls.
      spareRows: [...empty, ...oldest],
      cursor:
        at === undefined
          ? undefined
          : { x: at % COLUMNS, y: model.lines.length - live.length + Math.floor(at / COLUMNS) },
    });
  }
}

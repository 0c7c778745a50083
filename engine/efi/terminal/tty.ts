/** The text of a shell's screen, with what has scrolled off it. */
import { type Console, textLayer } from "../console.ts";
import { oneCellEach } from "../text.ts";
import { COLUMNS, PLAIN, ROWS, style } from "../view.ts";

const SCROLLBACK_LINES = 1000;
const PAGE = 12;
const TAB_WIDTH = 8;
const NOTICE = style("black", "lightGray", "selected");

function rowsOf(line: string): string[] {
  const expanded = line
    .split("\t")
    .reduce((left, right) => left.padEnd((Math.floor(left.length / TAB_WIDTH) + 1) * TAB_WIDTH) + right);
  return oneCellEach(expanded).match(new RegExp(`.{1,${COLUMNS}}`, "g")) ?? [""];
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
    for (const line of lines) for (const row of rowsOf(line).slice(-SCROLLBACK_LINES)) this.#rows.push(row);
    this.#rows.splice(0, this.#rows.length - SCROLLBACK_LINES);
  }

  endLine(): void {
    if (this.#partial) this.write("\n");
  }

  clear(): void {
    this.#rows.length = 0;
  }

  /** By pages up, or down if negative. Without a number, back to the end. */
  scroll(pages?: number): void {
    const wanted = pages === undefined ? 0 : this.#hiddenBelow + pages * PAGE;
    this.#hiddenBelow = Math.max(0, Math.min(wanted, this.#rows.length - PAGE));
  }

  showProgress(line: string): void {
    this.paint(line);
  }

  /** Draws the screen with `line` below its text, and the cursor at an index into that line. */
  paint(line: string, cursor?: number): void {
    const back = this.#hiddenBelow;
    const end = this.#rows.length - back;
    const live = back > 0 ? [` ${back} more lines below; PageDown or any key returns `] : rowsOf(`${line} `);
    const rows = [...this.#rows.slice(Math.max(0, end - ROWS), end), ...live].slice(-ROWS);
    const layer = textLayer(
      rows.map((text, y) => ({ x: 0, y, text, style: back > 0 && y === rows.length - 1 ? NOTICE : PLAIN })),
    );
    const below = Array.from({ length: ROWS - rows.length }, (_, i) => ROWS - 1 - i);
    const oldest = Array.from({ length: Math.min(PAGE, Math.max(0, rows.length - live.length)) }, (_, y) => y);
    const shown = cursor !== undefined && back === 0;
    this.console.draw({
      ...layer,
      // A small terminal takes the empty rows, and then scrolls.
      spareRows: [...below, ...oldest],
      cursor: shown ? { x: cursor % COLUMNS, y: rows.length - live.length + Math.floor(cursor / COLUMNS) } : undefined,
    });
  }
}

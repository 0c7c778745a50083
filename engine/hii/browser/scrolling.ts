/**
 * How the cursor moves through a form. The cursor may rest on a row that cannot be selected, and then nothing is
 * highlighted: that is how the firmware scrolls through text that is taller than the screen.
 */

export interface Extent {
  readonly height: number;
  readonly selectable: boolean;
}

export interface Position {
  /** A row's index. */
  readonly cursor: number;
  /** How many lines are hidden above the window. */
  readonly scroll: number;
}

interface Found {
  readonly index: number;
  /** The lines passed over on the way. */
  readonly distance: number;
  /** The form ended with nothing to select. */
  readonly ranOut: boolean;
}

export class Scroller {
  /** Each row's first line, then the form's height. */
  readonly #starts = [0];

  constructor(
    private readonly rows: readonly Extent[],
    private readonly window: number,
  ) {
    for (const { height } of rows) this.#starts.push(this.#total + height);
  }

  start(index: number): number {
    return this.#starts[index] ?? this.#total;
  }

  /** The row that a line belongs to. Past the end, the last row. */
  rowAt(line: number): number {
    return Math.min(
      this.#starts.findLastIndex((start) => start <= line),
      this.rows.length - 1,
    );
  }

  /** A form that has just been opened. */
  first(): Position {
    return { cursor: this.#searchInside(0, 1, this.window), scroll: 0 };
  }

  /** A form that is come back to: the cursor's row as low in the window as it can be. */
  revealing(cursor: number): Position {
    const height = this.#end(cursor) - this.start(cursor);
    return { cursor, scroll: this.#leavingAbove(cursor, Math.max(0, this.window - height)) };
  }

  /** The same form after its rows changed: the top row stays while the cursor's row is still near enough. */
  keeping(cursor: number, top: number, hiddenLines: number): Position {
    const near = top >= 0 && top <= cursor && this.#end(cursor) - this.#end(top) < this.window;
    return near ? { cursor, scroll: this.start(top) + hiddenLines } : this.revealing(cursor);
  }

  down({ cursor, scroll }: Position): Position {
    const room = this.window - (this.#end(cursor) - scroll);
    const next = this.#search(cursor + 1, 1, room);
    if (next.ranOut) return { cursor: this.#searchInside(0, 1, this.window - 1), scroll: 0 };
    const lowest = Math.min(this.#end(next.index) - this.window, this.start(next.index));
    return { cursor: this.#settle(cursor, next), scroll: Math.max(scroll, lowest) };
  }

  up({ cursor, scroll }: Position): Position {
    const next = this.#search(cursor - 1, -1, Math.max(0, this.start(cursor) - scroll));
    if (!next.ranOut) return { cursor: this.#settle(cursor, next), scroll: Math.min(scroll, this.start(next.index)) };
    if (scroll > 0) return { cursor, scroll: 0 };
    const last = this.rows.length - 1;
    return {
      cursor: this.#searchInside(last, -1, this.window - 1),
      scroll: this.#leavingAbove(last, this.window - 1),
    };
  }

  pageDown({ scroll }: Position): Position {
    const remaining = this.#total - scroll;
    if (remaining <= this.window) return { cursor: this.#searchInside(this.rows.length - 1, -1, remaining), scroll };
    const below = scroll + this.window;
    return { cursor: this.#searchInside(this.rowAt(below), 1, this.window - 1), scroll: below };
  }

  pageUp({ scroll }: Position): Position {
    const above = Math.max(0, scroll - this.window);
    return { cursor: this.#search(this.rowAt(above), 1, this.window - 1).index, scroll: above };
  }

  get #total(): number {
    return this.#starts.at(-1) ?? 0;
  }

  #end(index: number): number {
    return this.start(index + 1);
  }

  /**
   * The scroll that leaves `lines` lines in view above a row. Where the form has a few lines fewer than that, the
   * firmware counts its first row twice and hides a part of it.
   */
  #leavingAbove(index: number, lines: number): number {
    const spare = lines - this.start(index);
    if (spare <= 0) return Math.abs(spare);
    return index > 0 ? Math.max(0, this.#end(0) - spare) : 0;
  }

  /** The next row that can be selected, or else the first that does not fit into `room` lines. */
  #search(from: number, direction: 1 | -1, room: number): Found {
    let distance = 0;
    for (let index = from; ; index += direction) {
      const row = this.rows[index];
      if (!row) return { index: index - direction, distance, ranOut: true };
      if (row.selectable || distance + row.height > room) return { index, distance, ranOut: false };
      distance += row.height;
    }
  }

  /** The next row that can be selected, or else the last that fits into `room` lines. */
  #searchInside(from: number, direction: 1 | -1, room: number): number {
    const { index, distance, ranOut } = this.#search(from, direction, room);
    const overflows = !ranOut && distance + (this.rows[index]?.height ?? 0) > room;
    return Math.max(0, overflows && index !== from ? index - direction : index);
  }

  /** A highlight is not given up for a row that cannot have it, as long as a line of its own row stays in view. */
  #settle(cursor: number, next: Found): number {
    const target = this.rows[next.index];
    const stays = this.rows[cursor]?.selectable && !target?.selectable;
    return stays && next.distance + (target?.height ?? 0) < this.window ? cursor : next.index;
  }
}

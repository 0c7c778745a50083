import type { Line } from "../../../components/scene.ts";
import { type Entry, type Group, headline } from "../../../engine/training/inspector/timeline.ts";
import { clipped, fitted, line, OUTCOME_TONES } from "../lines.ts";
import { scrolledTo } from "../overlays/overlay.ts";

/** Entries under their groups' headings, with a cursor. Only the rows in view are ever drawn. */
export class EntryList {
  #entries: readonly Entry[] = [];
  #rows: readonly (Entry | Group)[] = [];
  #cursor = 0;
  #first = 0;

  get selected(): Entry | undefined {
    return this.#entries[this.#cursor];
  }

  get position(): string {
    return `${this.selected ? this.#cursor + 1 : 0} of ${this.#entries.length}`;
  }

  /** The cursor goes to the event `near`, or to the last entry before it. */
  show(entries: readonly Entry[], near: number): void {
    this.#entries = entries;
    this.#rows = entries.flatMap((entry, i) =>
      entry.group === entries[i - 1]?.group ? [entry] : [entry.group, entry],
    );
    this.#cursor = Math.max(
      0,
      entries.findLastIndex(({ index }) => index <= near),
    );
  }

  move(by: number): void {
    this.#cursor = Math.max(0, Math.min(this.#cursor + by, this.#entries.length - 1));
  }

  lines(width: number, height: number, reveal: boolean): Line[] {
    const { selected } = this;
    if (!selected) return [line("Nothing has happened yet.", "dim")];
    const row = this.#rows.indexOf(selected);
    // The row above stays in view as well, or the first heading could never be reached.
    const first = Math.min(this.#first, row - 1, this.#rows.length - height);
    this.#first = scrolledTo(row, first, height);
    return this.#rows.slice(this.#first, this.#first + height).map((each) => {
      if (!("event" in each)) return clipped(line(each.title, "heading"), width);
      const text = headline(each, reveal);
      if (each === selected) return fitted(line(`► ${text}`, "selected"), width, "selected");
      return clipped(
        line(`  ${text}`, each.routine && each.outcome === "ok" ? "dim" : OUTCOME_TONES[each.outcome]),
        width,
      );
    });
  }
}

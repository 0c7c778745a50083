/** A whole screen to choose from: a heading, a list, and a few words on the item that is highlighted. */
import { type Line, widthOf } from "../../components/scene.ts";
import type { Key } from "../../engine/efi/keys.ts";
import { COLUMNS } from "../../engine/efi/view.ts";
import type { Hint } from "./hint-bar.ts";
import { clipped, EMPTY, fitted, line, paragraph, piece } from "./lines.ts";
import { listMove, nextChoice, scrolledTo } from "./overlays/overlay.ts";
import type { Size } from "./program.ts";
import type { Screen, ScreenLayout } from "./shell.ts";

const MARGIN = 3;
const WIDTH = COLUMNS - 2 * MARGIN;
const ABOUT_ROWS = 3;

export interface ListItem {
  readonly label: string;
  readonly note?: string;
  /** Shown under the list while the item is highlighted. */
  readonly about?: string;
  /** Absent on a heading. */
  readonly run?: () => void;
}

export interface List {
  readonly heading: (width: number) => readonly Line[];
  readonly items: () => readonly ListItem[];
  readonly back: readonly [label: string, run: () => void];
  /** The index to start on. */
  readonly start?: number;
}

export class ListScreen implements Screen {
  #cursor = -1;
  #first = 0;

  constructor(private readonly list: List) {
    this.#move((list.start ?? 0) - 1, 1);
  }

  layout({ rows }: Size): ScreenLayout {
    const items = this.list.items();
    const heading = [EMPTY, ...this.list.heading(WIDTH), EMPTY];
    const room = rows - 2 - heading.length - ABOUT_ROWS;
    // A heading comes into view with the item under it.
    this.#first = scrolledTo(this.#cursor, Math.min(this.#first, this.#cursor - 1), room);
    const labelWidth = items.reduce((most, { label, run }) => Math.max(most, run ? widthOf(line(label)) : 0), 0);
    const shown = items.slice(this.#first, this.#first + room).map(({ label, note = "", run }, i): Line => {
      if (!run) return clipped(line(label, "heading"), WIDTH);
      const tone = this.#first + i === this.#cursor ? "selected" : "plain";
      return clipped([...fitted(line(` ${label}`, tone), labelWidth + 2, tone), piece(`  ${note}`, "dim")], WIDTH);
    });
    const more = line(this.#first + room < items.length ? " ↓ more" : "", "dim");
    const about = paragraph(items[this.#cursor]?.about ?? "", WIDTH, "accent");
    const cut = about
      .slice(0, ABOUT_ROWS)
      .map((each, i) =>
        i === ABOUT_ROWS - 1 && about[i + 1] ? clipped([...each, piece(" …", "accent")], WIDTH) : each,
      );
    const lines = [...heading, ...shown, more, ...cut];
    const hints: Hint[] = [
      ["↑↓", "Move"],
      ["Enter", "Choose"],
      ["Esc", this.list.back[0]],
    ];
    return { panes: [{ x: MARGIN, y: 0, width: WIDTH, height: lines.length, lines }], hints };
  }

  press(key: Key): void {
    const move = listMove(key, this.#cursor);
    if (move) this.#move(...move);
    else if (key === "Enter" || key === " ") this.list.items()[this.#cursor]?.run?.();
    else if (key === "Esc" || key === "q") this.list.back[1]();
  }

  #move(from: number, step: 1 | -1): void {
    const items = this.list.items();
    this.#cursor =
      nextChoice(
        items.map(({ run }) => run !== undefined),
        from,
        step,
      ) ?? this.#cursor;
  }
}

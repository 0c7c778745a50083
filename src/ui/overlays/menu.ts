import { type Line, type Pane, widthOf } from "../../../components/scene.ts";
import type { Key } from "../../../engine/efi/keys.ts";
import { COLUMNS } from "../../../engine/efi/view.ts";
import type { Hint } from "../hint-bar.ts";
import { fitted, line, piece } from "../lines.ts";
import type { Size } from "../program.ts";
import { BORDER_WIDTH, centeredBox, linesThatFit, listMove, nextChoice, type Overlay, scrolledTo } from "./overlay.ts";

export interface MenuItem {
  readonly label: string;
  /** One character that picks it. */
  readonly shortcut?: string;
  readonly note?: string;
  /** Why it cannot be done now. Shown in place of the note. */
  readonly refusal?: string;
  run(): void;
}

export class Menu implements Overlay {
  readonly hints: readonly Hint[] = [
    ["↑↓", "Move"],
    ["Enter", "Choose"],
    ["Esc", "Close"],
  ];
  #cursor: number;
  #first = 0;

  constructor(
    private readonly title: string,
    private readonly items: readonly MenuItem[],
  ) {
    this.#cursor = Math.max(
      0,
      items.findIndex((item) => !item.refusal),
    );
  }

  pane(size: Size): Pane {
    const labelWidth = Math.max(...this.items.map(({ label }) => widthOf(line(label))));
    const rows = this.items.map(({ label, shortcut = " ", note = "", refusal }, i): Line => {
      const tone = i === this.#cursor ? "selected" : refusal ? "dim" : "plain";
      return [
        piece(`${shortcut} `, refusal ? "dim" : "accent"),
        ...fitted(line(` ${label}`, tone), labelWidth + 2, tone),
        piece(` ${refusal ? `(${refusal})` : note}`, "dim"),
      ];
    });
    const count = linesThatFit(size);
    this.#first = scrolledTo(this.#cursor, this.#first, count);
    const width = Math.min(Math.max(this.title.length + 2, ...rows.map(widthOf)), COLUMNS - BORDER_WIDTH);
    return centeredBox(this.title, rows.slice(this.#first, this.#first + count), width, size);
  }

  press(key: Key, close: () => void): void {
    const item =
      key === "Enter" ? this.items[this.#cursor] : this.items.find(({ shortcut }) => shortcut === key.toLowerCase());
    if (item && !item.refusal) {
      close();
      item.run();
    } else if (key === "Esc" || key === "Tab" || key === "Ctrl+O") close();
    else {
      const move = listMove(key, this.#cursor);
      this.#cursor =
        (move &&
          nextChoice(
            this.items.map(({ refusal }) => !refusal),
            ...move,
          )) ??
        this.#cursor;
    }
  }
}

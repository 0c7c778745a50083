import type { Line, Pane } from "../../../components/scene.ts";
import type { Key } from "../../../engine/efi/keys.ts";
import { COLUMNS } from "../../../engine/efi/view.ts";
import type { Hint } from "../hint-bar.ts";
import type { Size } from "../program.ts";
import { BORDER_WIDTH, centeredBox, linesThatFit, type Overlay } from "./overlay.ts";

const WIDTH = COLUMNS - BORDER_WIDTH - 4;

export interface PagerAction {
  readonly key: Key;
  readonly label: string;
  run(): void;
}

/** Text to read, which scrolls where it is longer than the terminal. */
export class Pager implements Overlay {
  #first = 0;
  #page = 1;
  #scrolls = false;

  constructor(
    private readonly title: string,
    private readonly content: (width: number) => readonly Line[],
    private readonly actions: readonly PagerAction[] = [],
  ) {}

  get hints(): readonly Hint[] {
    const actions = this.actions.map(({ key, label }): Hint => [key, label]);
    return [...actions, ["Esc", "Close"], ...(this.#scrolls ? [["↑↓ PgUp PgDn", "Scroll"] as const] : [])];
  }

  pane(size: Size): Pane {
    const lines = this.content(WIDTH);
    this.#page = linesThatFit(size);
    this.#scrolls = lines.length > this.#page;
    this.#first = Math.max(0, Math.min(this.#first, lines.length - this.#page));
    const more = this.#first + this.#page < lines.length ? " (more below)" : "";
    return centeredBox(this.title + more, lines.slice(this.#first, this.#first + this.#page), WIDTH, size);
  }

  press(key: Key, close: () => void): void {
    const page = this.#page;
    const moves: Partial<Record<Key, number>> = { Up: -1, Down: 1, PageUp: -page, PageDown: page, " ": page };
    this.#first = Math.max(0, this.#first + (moves[key] ?? 0));
    const action = this.actions.find((each) => each.key.toLowerCase() === key.toLowerCase());
    if (action || ["Esc", "Enter", "Tab", "Ctrl+O", "q"].includes(key)) close();
    action?.run();
  }
}

/** What every screen has in common: overlays, the hint bar, quitting, and the notice for a terminal that is too small. */
import { InputError } from "../../engine/efi/input-error.ts";
import type { Key } from "../../engine/efi/keys.ts";
import { COLUMNS } from "../../engine/efi/view.ts";
import { type Hint, hintBar } from "./hint-bar.ts";
import { paragraph } from "./lines.ts";
import type { Overlay } from "./overlays/overlay.ts";
import { Pager } from "./overlays/pager.ts";
import type { Layout, Program, Size } from "./program.ts";

const MIN_ROWS = 24;

export interface ScreenLayout extends Pick<Layout, "monitor" | "panes" | "cursor"> {
  readonly hints: readonly Hint[];
  /** Shown at the right end of the hint bar. */
  readonly flag?: string;
}

export interface Screen {
  /** The terminal's last row belongs to the hint bar. */
  layout(size: Size): ScreenLayout;
  /** Ctrl+C goes to the screen, and does not quit. */
  readonly takesInterrupt?: boolean;
  press(key: Key): void;
  /** Also after a key that went to an overlay. */
  afterKey?(): void;
  /** Another screen takes its place: timers must stop. */
  leave?(): void;
  /** It is shown, for the first time or again. */
  enter?(): void;
}

export class Shell implements Program {
  onChange?: () => void;
  #screen: Screen | undefined;
  #overlays: Overlay[] = [];
  /** Keys typed blind could spend a password's tries, so they are dropped. */
  #hidden = false;
  /** Keys that came while something was being loaded. */
  #waiting: Key[] | undefined;

  constructor(readonly quit: () => void) {}

  show(screen: Screen): void {
    this.#screen?.leave?.();
    this.#screen = screen;
    this.#overlays = [];
    screen.enter?.();
  }

  tell(title: string, text: string): void {
    this.open(new Pager(title, (width) => paragraph(text, width)));
  }

  /** Holds keys back until the work is done, and shows a fault of the user's in a box. */
  async during(title: string, work: () => Promise<void>): Promise<void> {
    const waiting: Key[] = [];
    this.#waiting = waiting;
    try {
      await work();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.tell(title, error.message);
    }
    this.#waiting = undefined;
    for (const key of waiting) this.press(key);
    this.onChange?.();
  }

  open(overlay: Overlay): void {
    this.#overlays.push(overlay);
  }

  scene(size: Size): Layout {
    this.#hidden = size.columns < COLUMNS || size.rows < MIN_ROWS;
    if (!this.#screen || this.#hidden) return tooSmall(size);
    const { monitor, panes, hints, flag, cursor } = this.#screen.layout(size);
    const overlay = this.#overlays.at(-1);
    const box = overlay ? [overlay.pane(size)] : [];
    return {
      ...size,
      monitor,
      cursor: overlay ? undefined : cursor,
      panes: [...panes, ...box, hintBar(overlay?.hints ?? hints, size, flag)],
    };
  }

  press(key: Key): void {
    const overlay = this.#overlays.at(-1);
    if (this.#waiting) this.#waiting.push(key);
    else if (key === "Ctrl+C" && (this.#hidden || overlay || !this.#screen?.takesInterrupt)) this.quit();
    else if (this.#hidden) return;
    else if (overlay) overlay.press(key, () => this.#overlays.pop());
    else this.#screen?.press(key);
    this.#screen?.afterKey?.();
  }
}

function tooSmall(size: Size): Layout {
  const { columns, rows } = size;
  const notice = `The terminal is too small: ${columns}×${rows}. Make it at least ${COLUMNS}×${MIN_ROWS}, or press Ctrl+C to quit.`;
  const lines = paragraph(notice, columns, "warning").slice(0, rows);
  return { ...size, panes: [{ x: 0, y: 0, width: Math.max(2, columns), height: lines.length, lines }] };
}

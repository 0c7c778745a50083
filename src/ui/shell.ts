/** What every screen has in common: overlays, the hint bar, quitting, and the notice for a terminal that is too small. */
import type { Key } from "../../engine/efi/keys.ts";
import { COLUMNS } from "../../engine/efi/view.ts";
import { type Hint, hintBar } from "./hint-bar.ts";
import { paragraph } from "./lines.ts";
import type { Overlay } from "./overlays/overlay.ts";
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
}

export class Shell implements Program {
  onChange?: () => void;
  #screen: Screen | undefined;
  #overlays: Overlay[] = [];
  /** Keys typed blind could spend a password's tries, so they are dropped. */
  #hidden = false;

  constructor(readonly quit: () => void) {}

  show(screen: Screen): void {
    this.#screen = screen;
    this.#overlays = [];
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
    if (key === "Ctrl+C" && (this.#hidden || overlay || !this.#screen?.takesInterrupt)) this.quit();
    else if (this.#hidden) return;
    else if (overlay) overlay.press(key, () => this.#overlays.pop());
    else this.#screen?.press(key);
  }
}

function tooSmall(size: Size): Layout {
  const { columns, rows } = size;
  const notice = `The terminal is too small: ${columns}×${rows}. Make it at least ${COLUMNS}×${MIN_ROWS}, or press Ctrl+C to quit.`;
  const lines = paragraph(notice, columns, "warning").slice(0, rows);
  return { ...size, panes: [{ x: 0, y: 0, width: Math.max(2, columns), height: lines.length, lines }] };
}

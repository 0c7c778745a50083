/** xterm.js, as large as its place allows. */
import { FitAddon } from "@xterm/addon-fit";
import { Terminal } from "@xterm/xterm";
import type { Size } from "../../../components/host.ts";
import { Signal } from "../../../engine/efi/signal.ts";
import type { Point } from "../../../engine/efi/view.ts";
import { ENTER } from "../../terminal/sequences.ts";
import { THEME } from "./palette.ts";

const FONT = "postlock-mono";

/** The size of the font's cell, in ems. */
const CELL = { width: 1233 / 2048, height: 0.9 + 483 / 2048 } as const;

const LARGEST_FONT = 28;

/** Best first: with the panel, with all of the coach's notes, and the least that the interface needs. */
const LAYOUTS = [
  { columns: 120, rows: 31, smallestFont: 11.5 },
  { columns: 80, rows: 31, smallestFont: 11.5 },
  { columns: 80, rows: 24, smallestFont: 8 },
] as const;

export function fontIsLoaded(): Promise<unknown> {
  // A browser that refuses a page's fonts still has its own.
  return document.fonts.load(`16px ${FONT}`).catch(() => undefined);
}

/** Font sizes, largest first, at which a cell is a whole number of the display's pixels wide. Others break the frames. */
function* evenSizes(most: number, least: number): Generator<number> {
  const step = 1 / CELL.width / devicePixelRatio;
  for (let pixels = Math.floor(most / step); pixels * step >= least; pixels--) yield pixels * step;
}

export class Screen {
  readonly resized = new Signal<Size>();
  readonly xterm = new Terminal({ theme: THEME, fontFamily: `${FONT}, monospace`, drawBoldTextInBrightColors: false });
  readonly #measurer = new FitAddon();

  constructor(readonly place: HTMLElement) {
    const { xterm } = this;
    xterm.options.scrollback = 0;
    xterm.loadAddon(this.#measurer);
    xterm.open(place);
    xterm.textarea?.setAttribute("aria-label", "The simulated PC");
    xterm.textarea?.setAttribute("aria-describedby", "way-out");
    this.#fit();
    new ResizeObserver(() => this.#fit()).observe(place);
  }

  get size(): Size {
    return { columns: this.xterm.cols, rows: this.xterm.rows };
  }

  /** Clears it for a program that starts. A transcript is written line by line, and frames cell by cell. */
  prepare(forTranscript: boolean): void {
    this.xterm.reset();
    if (!forTranscript) this.xterm.write(ENTER);
  }

  useDevicesKeyboard(): void {
    this.xterm.blur();
    this.xterm.textarea?.setAttribute("inputmode", "text");
    this.xterm.focus();
  }

  cellAt({ clientX, clientY }: MouseEvent): Point | undefined {
    const box = this.place.querySelector(".xterm-screen")?.getBoundingClientRect();
    if (!box) return undefined;
    const [x, y] = [(clientX - box.left) / box.width, (clientY - box.top) / box.height];
    return { x: Math.floor(x * this.xterm.cols), y: Math.floor(y * this.xterm.rows) };
  }

  #roomWith(fontSize: number): Size {
    this.xterm.options.fontSize = fontSize;
    const { cols = 0, rows = 0 } = this.#measurer.proposeDimensions() ?? {};
    return { columns: cols, rows };
  }

  /** With the largest font that gives the best layout. In a place too small for any, the terminal can be scrolled. */
  #choose(): Size {
    const { clientWidth, clientHeight } = this.place;
    for (const { columns, rows, smallestFont } of LAYOUTS) {
      const most = Math.min(clientWidth / columns / CELL.width, clientHeight / rows / CELL.height, LARGEST_FONT);
      for (const fontSize of evenSizes(most, smallestFont)) {
        const room = this.#roomWith(fontSize);
        if (room.columns >= columns && room.rows >= rows) return room;
      }
    }
    const least = LAYOUTS[2];
    const room = this.#roomWith(least.smallestFont);
    return { columns: Math.max(room.columns, least.columns), rows: Math.max(room.rows, least.rows) };
  }

  #fit(): void {
    const { columns, rows } = this.#choose();
    if (columns === this.xterm.cols && rows === this.xterm.rows) return;
    this.xterm.resize(columns, rows);
    this.resized.emit(this.size);
  }
}

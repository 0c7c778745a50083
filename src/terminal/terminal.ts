/** The terminal of this process: keys and clicks in, frames out. */
import type { ReactElement } from "react";
import type { Size } from "../../components/host.ts";
import { type Device, InkTerminal } from "./ink-terminal.ts";
import { KeyDecoder } from "./key-decoder.ts";
import { ENTER, LEAVE, MOUSE_OFF, MOUSE_ON } from "./sequences.ts";
import { takeOver } from "./take-over.ts";

/** How long Esc is held back in case it starts a sequence. */
const ESCAPE_MS = 40;

export class NodeDevice implements Device {
  readonly color: boolean = !process.env.NO_COLOR;
  readonly screenReader: boolean = process.env.INK_SCREEN_READER === "true";
  readonly terminal: InkTerminal = new InkTerminal(this);
  #mouse = false;

  size(): Size {
    return { columns: process.stdout.columns, rows: process.stdout.rows };
  }

  write(text: string): void {
    process.stdout.write(text);
  }

  reportMouse(on: boolean): void {
    if (on !== this.#mouse) this.write(on ? MOUSE_ON : MOUSE_OFF);
    this.#mouse = on;
  }

  /** Settles only if a component fails: the program ends the process when the user quits. */
  run(app: ReactElement): Promise<unknown> {
    const startAfresh = (): void => this.terminal.startAfresh();
    // A screen reader follows the terminal's own lines, so it gets no screen of ours.
    const modes = this.screenReader
      ? { enter: () => "", leave: "\r\n" }
      : { enter: () => ENTER + (this.#mouse ? MOUSE_ON : ""), leave: MOUSE_OFF + LEAVE };
    takeOver(modes, startAfresh);
    process.stdout.on("resize", startAfresh);
    const failure = this.terminal.show(app);
    this.#listen();
    return failure;
  }

  #listen(): void {
    const { input } = this.terminal;
    const decoder = new KeyDecoder();
    let escapeTimer: NodeJS.Timeout | undefined;
    process.stdin.on("data", (text: string) => {
      clearTimeout(escapeTimer);
      input.emit(decoder.push(text));
      if (decoder.waiting) escapeTimer = setTimeout(() => input.emit(decoder.flush()), ESCAPE_MS);
    });
  }
}

import type { Size } from "../../../components/host.ts";
import { type Device, InkTerminal } from "../../terminal/ink-terminal.ts";
import { post } from "./post.ts";

/** The terminal in the page, as the worker reaches it. */
export class PageDevice implements Device {
  readonly color = true;
  readonly terminal: InkTerminal;
  #size: Size;

  constructor(
    size: Size,
    readonly screenReader: boolean,
  ) {
    this.#size = size;
    this.terminal = new InkTerminal(this);
  }

  size(): Size {
    return this.#size;
  }

  resize(size: Size): void {
    this.#size = size;
    this.terminal.startAfresh();
  }

  write(text: string): void {
    post({ type: "write", text });
  }

  reportMouse(on: boolean): void {
    post({ type: "mouse", on });
  }
}

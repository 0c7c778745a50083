/** The part of a terminal that is the same under Node and in a page: from Ink's frames to what is written out. */
import type { ReactElement } from "react";
import type { Size, Terminal, UserInput } from "../../components/host.ts";
import { Signal } from "../../engine/efi/signal.ts";
import type { Point } from "../../engine/efi/view.ts";
import { FrameDiffer } from "./frame-differ.ts";
import { InkScreen } from "./ink-screen.ts";
import { cursorAt, HIDE_CURSOR } from "./sequences.ts";
import { Transcript } from "./transcript.ts";

export interface Device extends Pick<Terminal, "color" | "size" | "reportMouse"> {
  readonly screenReader: boolean;
  write(text: string): void;
}

export class InkTerminal implements Terminal {
  readonly color: boolean;
  readonly resized = new Signal<Size>();
  readonly input = new Signal<readonly UserInput[]>();
  readonly #differ = new FrameDiffer();
  readonly #transcript = new Transcript();
  readonly #screen: InkScreen;
  #frame = "";
  #cursor = "";
  #shownCursor = "";
  #paintIsDue = false;

  constructor(private readonly device: Device) {
    this.color = device.color;
    this.#screen = new InkScreen(device.size().columns, device.screenReader);
    this.#screen.drawn.listen((frame) => {
      this.#frame = frame;
      this.#paintSoon();
    });
  }

  size(): Size {
    return this.device.size();
  }

  placeCursor(at: Point | undefined): void {
    this.#cursor = cursorAt(at);
    this.#paintSoon();
  }

  reportMouse(on: boolean): void {
    this.device.reportMouse(on);
  }

  /** Settles only if a component fails. */
  show(app: ReactElement): Promise<unknown> {
    this.#screen.show(app);
    return this.#screen.failure();
  }

  /** For a device that has changed its size, or lost what it showed. */
  startAfresh(): void {
    this.#differ.forget();
    this.#screen.resize(this.size().columns);
    this.resized.emit({ ...this.size() });
  }

  /** A component that measures itself draws twice in one go, and only the last frame is to be seen. */
  #paintSoon(): void {
    if (!this.#paintIsDue) queueMicrotask(() => this.#paint());
    this.#paintIsDue = true;
  }

  #paint(): void {
    const { device } = this;
    this.#paintIsDue = false;
    if (device.screenReader) return void device.write(this.#transcript.update(this.#frame));
    const changes = this.#differ.update(this.#frame, this.size().rows);
    if (changes || this.#cursor !== this.#shownCursor)
      device.write((this.#shownCursor && HIDE_CURSOR) + changes + this.#cursor);
    this.#shownCursor = this.#cursor;
  }
}

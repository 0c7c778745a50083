import chalk from "chalk";
import { type Instance, type RenderOptions, render } from "ink";
import type { ReactElement } from "react";
import { Signal } from "../../engine/efi/signal.ts";

const ignore = (): void => undefined;

/** Runs Ink into memory. Ink would clear the terminal for every frame that fills it, so the host writes them itself. */
export class InkScreen {
  /** Sounds with each whole frame, as text with colour codes. One update may take several. */
  readonly drawn = new Signal<string>();
  #ink: Instance | undefined;
  /** As much of a stream as Ink uses. It is told of a new size by `resize`, and needs no event. */
  readonly #sink = { columns: 0, write: (frame: string) => this.drawn.emit(frame), on: ignore, off: ignore };

  constructor(
    columns: number,
    private readonly screenReader = false,
  ) {
    this.resize(columns);
    // The theme decides whether there is colour. Left alone, chalk would drop even inverse video in a pipe or under CI.
    chalk.level = 1;
  }

  resize(columns: number): void {
    this.#sink.columns = Math.max(1, columns);
  }

  /** The first frame is drawn before this returns. */
  show(element: ReactElement): void {
    // In debug mode Ink writes every frame whole and at once, whether or not CI is set.
    const options = { debug: true, patchConsole: false, exitOnCtrlC: false, isScreenReaderEnabled: this.screenReader };
    if (this.#ink) this.#ink.rerender(element);
    else this.#ink = render(element, { ...options, stdout: this.#sink as unknown as RenderOptions["stdout"] });
  }

  /** Rejects with the error of a component that throws. */
  async failure(): Promise<void> {
    await this.#ink?.waitUntilExit();
  }
}

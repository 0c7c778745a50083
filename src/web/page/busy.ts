/** Shows that the program is working, once it has not answered for a tenth of a second. */

const PATIENCE_MS = 100;

export class Busy {
  #unanswered = 0;
  #timer: number | undefined;

  constructor(
    private readonly sign: HTMLElement,
    private readonly ping: () => void,
  ) {}

  /** The program has been given something to do. */
  watch(): void {
    if (this.#unanswered++ === 0) this.#timer = setTimeout(() => this.#show("Working…"), PATIENCE_MS);
    this.ping();
  }

  answered(): void {
    if (--this.#unanswered <= 0) this.end();
  }

  end(): void {
    clearTimeout(this.#timer);
    this.#unanswered = 0;
    this.#show("");
  }

  #show(text: string): void {
    if (this.sign.textContent !== text) this.sign.textContent = text;
  }
}

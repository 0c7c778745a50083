/** The browser's storage. Where that is denied or full, the page says so, and what it holds lasts until it is closed. */
import { Signal } from "../../../engine/efi/signal.ts";
import type { Stored } from "../messages.ts";
import { notify } from "./dom.ts";

/** Pages that are opened from a disk may share one storage. */
const PREFIX = "postlock/";

const DENIED =
  "This browser does not let the page save anything. You can go on, but a reload loses your work, so download what you want to keep.";

export class PageStorage {
  readonly texts = new Map<string, string>();
  /** Sounds when another tab has changed something. */
  readonly changed = new Signal<Stored>();
  /** Something has been stored that is only in memory. */
  isBehind = false;

  /** `isNeeded` is false where a learning system keeps the work. */
  constructor(private readonly isNeeded: boolean) {
    this.#attempt(() => {
      for (const [key, text] of Object.entries<string>(localStorage))
        if (key.startsWith(PREFIX)) this.texts.set(key.slice(PREFIX.length), text);
    });
    addEventListener("storage", ({ key, newValue }) => {
      if (!key?.startsWith(PREFIX)) return;
      const stored: Stored = { type: "stored", key: key.slice(PREFIX.length), text: newValue ?? undefined };
      this.#remember(stored);
      this.changed.emit(stored);
    });
  }

  store(stored: Stored): void {
    const { key, text } = stored;
    this.#remember(stored);
    const done = this.#attempt(() =>
      text === undefined ? localStorage.removeItem(PREFIX + key) : localStorage.setItem(PREFIX + key, text),
    );
    this.isBehind ||= !done && this.isNeeded;
  }

  #remember({ key, text }: Stored): void {
    if (text === undefined) this.texts.delete(key);
    else this.texts.set(key, text);
  }

  #attempt(work: () => void): boolean {
    try {
      work();
      return true;
    } catch {
      if (this.isNeeded) notify(DENIED);
      return false;
    }
  }
}

/** A worker cannot reach the browser's storage. It works on a copy, and the page stores each change. */
import { InputError } from "../../../engine/efi/input-error.ts";
import type { TextStore } from "../../files/kept-json.ts";
import type { Source } from "../../files/source.ts";
import type { Stored } from "../messages.ts";
import { type PackedFile, unpack } from "../packed-file.ts";
import { post } from "./post.ts";

export class Storage {
  readonly #texts: Map<string, string>;

  constructor(texts: ReadonlyMap<string, string>) {
    this.#texts = new Map(texts);
  }

  /** Takes over a change, which may be another tab's. */
  apply({ key, text }: Stored): void {
    if (text === undefined) this.#texts.delete(key);
    else this.#texts.set(key, text);
  }

  /** `path` is what messages call it. */
  text(key: string, path: string = key): TextStore {
    const change = (text?: string): void => {
      const stored: Stored = { type: "stored", key, text };
      this.apply(stored);
      post(stored);
    };
    return { path, read: () => this.#texts.get(key), write: change, remove: change };
  }

  keepFile(key: string, packed: PackedFile): void {
    this.text(key).write(JSON.stringify(packed));
  }

  keptFile(key: string): Source | undefined {
    const text = this.#texts.get(key);
    try {
      return text === undefined ? undefined : unpack(JSON.parse(text));
    } catch {
      throw new InputError("the browser's copy of the file is damaged; open the file again");
    }
  }
}

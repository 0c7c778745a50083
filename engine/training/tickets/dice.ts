import { sha256 } from "@noble/hashes/sha2.js";
import { readBe, utf8 } from "../../efi/bytes.ts";

/** Chance that follows from a seed. Each throw has a name, so that a new kind of choice leaves the others as they are. */
export class Dice {
  constructor(private readonly seed: string) {}

  below(name: string, limit: number): number {
    return readBe(this.#bytes(name), 0, 4) % limit;
  }

  /** The list must not be empty. */
  pick<T>(name: string, list: readonly T[]): T {
    return list[this.below(name, list.length)] as T;
  }

  /** Of up to 32 characters. */
  text(name: string, alphabet: string, length: number): string {
    return Array.from(this.#bytes(name).subarray(0, length), (byte) => alphabet[byte % alphabet.length]).join("");
  }

  #bytes(name: string): Uint8Array {
    return sha256(utf8(`${this.seed}/${name}`));
  }
}

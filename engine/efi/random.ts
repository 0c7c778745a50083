import { sha256 } from "@noble/hashes/sha2.js";
import { ascii, concat } from "./bytes.ts";

/** The machine's only source of randomness: SHA-256 in counter mode, so that a seed fixes every salt and key. */
export class Random {
  #counter = 0;

  /** The seed may change on the way. The counter runs on, so that no bytes come twice. */
  constructor(private readonly seed: () => string) {}

  /** Goes on from where another stream stands. */
  follow(other: Random): void {
    this.#counter = other.#counter;
  }

  bytes(length: number): Uint8Array {
    const blocks = Array.from({ length: Math.ceil(length / sha256.outputLen) }, () =>
      sha256(ascii(`${this.seed()}/${this.#counter++}`)),
    );
    return concat(...blocks).slice(0, length);
  }
}

import type { Pbkdf2 } from "../engine/efi/crypto.ts";
import { remembered } from "./remembered.ts";

/** Node's own, which is loaded at the first use. */
export function nodePbkdf2(): Pbkdf2 {
  return remembered(
    (hash, password, salt, rounds, length) =>
      new Uint8Array(process.getBuiltinModule("node:crypto").pbkdf2Sync(password, salt, rounds, length, hash)),
  );
}

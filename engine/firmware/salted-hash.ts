/** How the firmware keeps a password of its own: a random salt, and PBKDF2's hash of the password with it. */
import { ascii, concat, equalBytes } from "../efi/bytes.ts";
import type { BootServices } from "./services.ts";

export const HASH_ROUNDS = 1000;
const HALF = 32;

export interface SaltedHashes {
  recordOf(password: string): Uint8Array;
  matches(record: Uint8Array, password: string): boolean;
}

/** Records are in flash, so each driver must keep the order in which it has always written the two halves. */
export function saltedHashes({ pbkdf2, random }: BootServices, first: "hash" | "salt"): SaltedHashes {
  const salted = (password: string, salt: Uint8Array): Uint8Array => {
    const hash = pbkdf2("sha256", ascii(password), salt, HASH_ROUNDS, HALF);
    return first === "hash" ? concat(hash, salt) : concat(salt, hash);
  };
  const saltOf = (record: Uint8Array): Uint8Array => (first === "hash" ? record.slice(HALF) : record.slice(0, HALF));
  return {
    recordOf: (password) => salted(password, random.bytes(HALF)),
    matches: (record, password) => equalBytes(salted(password, saltOf(record)), record),
  };
}

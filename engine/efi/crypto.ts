import { sha1 } from "@noble/hashes/legacy.js";
import { pbkdf2 } from "@noble/hashes/pbkdf2.js";
import { sha256 } from "@noble/hashes/sha2.js";
import CRC32 from "crc-32";

export const HASHES = { sha1, sha256 } as const;
export type HashName = keyof typeof HASHES;

/** Slow on purpose, so a program may bring its platform's faster one. */
export type Pbkdf2 = (
  hash: HashName,
  password: Uint8Array,
  salt: Uint8Array,
  rounds: number,
  length: number,
) => Uint8Array;

export const portablePbkdf2: Pbkdf2 = (hash, password, salt, rounds, length) =>
  pbkdf2(HASHES[hash], password, salt, { c: rounds, dkLen: length });

export function crc32(bytes: Uint8Array): number {
  return CRC32.buf(bytes) >>> 0;
}

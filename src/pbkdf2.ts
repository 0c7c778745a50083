import { createRequire } from "node:module";
import { toHex } from "../engine/efi/bytes.ts";
import type { Pbkdf2 } from "../engine/efi/crypto.ts";

const REMEMBERED = 1000;
const results = new Map<string, Uint8Array>();

/** Node's own, which is loaded at the first use, with a memory so that a replay does not pay for a hash again. */
export const fastPbkdf2: Pbkdf2 = (hash, password, salt, rounds, length) => {
  const { pbkdf2Sync }: typeof import("node:crypto") = createRequire(import.meta.url)("node:crypto");
  const key = [hash, toHex(password), toHex(salt), rounds, length].join();
  const result = results.get(key) ?? new Uint8Array(pbkdf2Sync(password, salt, rounds, length, hash));
  if (results.size >= REMEMBERED) results.clear();
  results.set(key, result);
  return result;
};

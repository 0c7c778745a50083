import type { Pbkdf2 } from "../engine/efi/crypto.ts";

const MOST_REMEMBERED = 1000;

/** With a memory, so that a replay does not pay for a hash again. */
export function remembered(pbkdf2: Pbkdf2): Pbkdf2 {
  const results = new Map<string, Uint8Array>();
  return (...args) => {
    const key = args.join("/");
    const result = results.get(key) ?? pbkdf2(...args);
    if (results.size >= MOST_REMEMBERED) results.clear();
    results.set(key, result);
    return result;
  };
}

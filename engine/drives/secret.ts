import { sha256 } from "@noble/hashes/sha2.js";
import { concat, equalBytes, fromHex, toHex } from "../efi/bytes.ts";
import type { Random } from "../efi/random.ts";

/** A credential as a drive keeps it: enough to recognise, never to read back. Both fields are hex. */
export interface Secret {
  readonly salt: string;
  readonly hash: string;
}

const SALT_SIZE = 16;

export function keepSecret(password: Uint8Array, random: Random): Secret {
  const salt = random.bytes(SALT_SIZE);
  return { salt: toHex(salt), hash: toHex(sha256(concat(salt, password))) };
}

export function matchesSecret(password: Uint8Array, { salt, hash }: Secret): boolean {
  return equalBytes(sha256(concat(fromHex(salt), password)), fromHex(hash));
}

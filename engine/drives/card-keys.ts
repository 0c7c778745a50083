/** A smart card's second key, with which it opens what was wrapped for it. It follows from the first, and is not stored. */
import { pow } from "@noble/curves/abstract/modular.js";
import { p256 } from "@noble/curves/nist.js";
import { bytesToNumberBE, numberToBytesBE } from "@noble/curves/utils.js";
import { keygen } from "micro-rsa-dsa-dh/rsa.js";
import { Random } from "../efi/random.ts";
import { type PublicKey, RSA_EXPONENT } from "../protocols/certificate.ts";

const RSA_BITS = 2048;

export interface ExchangeKey {
  readonly publicKey: PublicKey;
  /** By ECDH from the other side's point, or by RSA without padding. Undefined for an input that the key cannot take. */
  secretFrom(input: Uint8Array): Uint8Array | undefined;
}

function ecdhKey(random: Random): ExchangeKey {
  const secret = p256.utils.randomSecretKey(random.bytes(48));
  return {
    publicKey: { algorithm: "ec", bytes: p256.getPublicKey(secret, false) },
    secretFrom: (point) =>
      p256.utils.isValidPublicKey(point) ? p256.getSharedSecret(secret, point).subarray(1) : undefined,
  };
}

function rsaKey(random: Random): ExchangeKey {
  const { n, d } = keygen(RSA_BITS, RSA_EXPONENT, (length = 0) => random.bytes(length)).privateKey;
  const size = RSA_BITS / 8;
  return {
    publicKey: { algorithm: "rsa", bytes: numberToBytesBE(n, size) },
    secretFrom: (data) => (data.length === size ? numberToBytesBE(pow(bytesToNumberBE(data), d, n), size) : undefined),
  };
}

/** An undo replays every boot, and must not search for the same primes again. */
let last: { readonly seed: string; readonly key: ExchangeKey } | undefined;

export function exchangeKey(algorithm: PublicKey["algorithm"], firstKey: string): ExchangeKey {
  const seed = `${algorithm}/${firstKey}`;
  if (last?.seed !== seed) last = { seed, key: (algorithm === "rsa" ? rsaKey : ecdhKey)(new Random(() => seed)) };
  return last.key;
}

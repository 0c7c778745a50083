/** Seals a secret for a smart card, so that only the card can open it again. Sealing needs only the card's certificate. */
import { gcm } from "@noble/ciphers/aes.js";
import { pow } from "@noble/curves/abstract/modular.js";
import { p256 } from "@noble/curves/nist.js";
import { bytesToNumberBE, numberToBytesBE } from "@noble/curves/utils.js";
import { concat } from "../../efi/bytes.ts";
import { HASHES } from "../../efi/crypto.ts";
import type { Random } from "../../efi/random.ts";
import type { CardEdge, Credential } from "../../platform/card-edge.ts";
import { type PublicKey, RSA_EXPONENT } from "../../protocols/certificate.ts";

export interface Wrapped {
  /** What the card needs in order to come to the same key. */
  readonly capsule: Uint8Array;
  readonly sealed: Uint8Array;
}

/** Every key seals only once, so one nonce serves them all. */
function cipherFor(shared: Uint8Array): ReturnType<typeof gcm> {
  return gcm(HASHES.sha256(shared), new Uint8Array(12));
}

/** ECIES-KEM or RSA-KEM, as in ISO 18033-2. */
function encapsulate({ algorithm, bytes }: PublicKey, random: Random): [capsule: Uint8Array, shared: Uint8Array] {
  if (algorithm === "ec") {
    const own = p256.utils.randomSecretKey(random.bytes(48));
    return [p256.getPublicKey(own, false), p256.getSharedSecret(own, bytes).subarray(1)];
  }
  const shared = concat(Uint8Array.of(0), random.bytes(bytes.length - 1));
  return [numberToBytesBE(pow(bytesToNumberBE(shared), RSA_EXPONENT, bytesToNumberBE(bytes)), bytes.length), shared];
}

export function wrap(secret: Uint8Array, { key }: Credential, random: Random): Wrapped {
  const [capsule, shared] = encapsulate(key, random);
  return { capsule, sealed: cipherFor(shared).encrypt(secret) };
}

/** The card must have had its PIN. Undefined if it has been pulled, or if the record is not for its key. */
export function unwrap({ capsule, sealed }: Wrapped, card: CardEdge, { type }: Credential): Uint8Array | undefined {
  const shared = type === "RSA_EXCHANGE" ? card.decrypt(capsule) : card.agree(capsule);
  try {
    return shared && cipherFor(shared).decrypt(sealed);
  } catch {
    return undefined;
  }
}

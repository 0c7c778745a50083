/** X.509 certificates (RFC 5280, version 1) for a smart card's keys, signed with ECDSA on P-256. */
import { p256 } from "@noble/curves/nist.js";
import { ascii, concat, equalBytes, fromAscii, fromHex, NO_BYTES } from "../efi/bytes.ts";
import { der, derInteger, readDer, Tag } from "./der.ts";

const oid = (hex: string): Uint8Array => der(Tag.oid, fromHex(hex));
const sequence = (...parts: readonly Uint8Array[]): Uint8Array => der(Tag.sequence, ...parts);
const bitString = (bytes: Uint8Array): Uint8Array => der(Tag.bits, Uint8Array.of(0), bytes);

const COMMON_NAME = oid("550403");
const ECDSA_WITH_SHA256 = sequence(oid("2a8648ce3d040302"));
const ALGORITHMS = {
  ec: sequence(oid("2a8648ce3d0201"), oid("2a8648ce3d030107")),
  rsa: sequence(oid("2a864886f70d010101"), der(Tag.null)),
} as const;
const VALIDITY = sequence(der(Tag.time, ascii("240101000000Z")), der(Tag.time, ascii("490101000000Z")));

export const RSA_EXPONENT = 0x10001n;

/** A point of P-256, or an RSA modulus. */
export interface PublicKey {
  readonly algorithm: keyof typeof ALGORITHMS;
  readonly bytes: Uint8Array;
}

export interface Certificate {
  readonly subject: string;
  readonly key: PublicKey;
  isSignedBy(point: Uint8Array): boolean;
}

/** The subject is its own issuer. */
export function encodeCertificate(
  serial: number,
  subject: string,
  { algorithm, bytes }: PublicKey,
  signer: Uint8Array,
): Uint8Array {
  const name = sequence(der(Tag.set, sequence(COMMON_NAME, der(Tag.text, ascii(subject)))));
  const key =
    algorithm === "ec" ? bytes : sequence(derInteger(bytes), derInteger(fromHex(`0${RSA_EXPONENT.toString(16)}`)));
  const signed = sequence(
    derInteger(Uint8Array.of(serial)),
    ECDSA_WITH_SHA256,
    name,
    VALIDITY,
    name,
    sequence(ALGORITHMS[algorithm], bitString(key)),
  );
  return sequence(signed, ECDSA_WITH_SHA256, bitString(p256.sign(signed, signer, { format: "der" })));
}

/** The value at these places, each within the one before. */
function at(bytes: Uint8Array, ...places: readonly number[]): Uint8Array {
  return places.reduce((inner, place) => readDer(inner)[place]?.body ?? NO_BYTES, bytes);
}

export function decodeCertificate(bytes: Uint8Array): Certificate {
  const [signed = NO_BYTES] = readDer(at(bytes, 0)).map(({ whole }) => whole);
  const isRsa = equalBytes(sequence(at(signed, 0, 5, 0)), ALGORITHMS.rsa);
  const key = at(signed, 0, 5, 1).subarray(1);
  return {
    subject: fromAscii(at(signed, 0, 4, 0, 0, 1)),
    key: isRsa ? { algorithm: "rsa", bytes: at(key, 0, 0).subarray(1) } : { algorithm: "ec", bytes: concat(key) },
    isSignedBy: (point) => p256.verify(at(bytes, 0, 2).subarray(1), signed, point, { format: "der" }),
  };
}

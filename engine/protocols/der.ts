/** The little of ASN.1's Distinguished Encoding Rules (X.690) that a certificate needs. */
import { be, concat, readBe } from "../efi/bytes.ts";

export const Tag = {
  integer: 0x02,
  bits: 0x03,
  octets: 0x04,
  null: 0x05,
  oid: 0x06,
  text: 0x0c,
  time: 0x17,
  sequence: 0x30,
  set: 0x31,
} as const;

const LONG_FORM = 0x80;

export function der(tag: number, ...parts: readonly Uint8Array[]): Uint8Array {
  const body = concat(...parts);
  const size = body.length > 0xff ? 2 : 1;
  return concat(
    Uint8Array.of(tag, ...(body.length < LONG_FORM ? [] : [LONG_FORM | size])),
    be(size, body.length),
    body,
  );
}

/** Of a positive number without leading zeros. */
export function derInteger(bytes: Uint8Array): Uint8Array {
  return der(Tag.integer, new Uint8Array(Number((bytes[0] ?? 0) >= 0x80)), bytes);
}

export interface DerValue {
  readonly body: Uint8Array;
  /** With its tag and its length. */
  readonly whole: Uint8Array;
}

/** The values that stand one after the other. What is cut short comes out short. */
export function readDer(bytes: Uint8Array = new Uint8Array()): DerValue[] {
  const values: DerValue[] = [];
  for (let at = 0; at < bytes.length; ) {
    const first = readBe(bytes, at + 1, 1);
    const size = first < LONG_FORM ? 0 : Math.min(first - LONG_FORM, 2);
    const start = at + 2 + size;
    const end = start + (size ? readBe(bytes, at + 2, size) : first);
    values.push({ body: bytes.subarray(start, end), whole: bytes.subarray(at, end) });
    at = end;
  }
  return values;
}

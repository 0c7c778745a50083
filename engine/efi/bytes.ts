import { bytesToUtf8 } from "@noble/ciphers/utils.js";
import { bytesToHex, concatBytes, hexToBytes, utf8ToBytes } from "@noble/hashes/utils.js";

export const concat: (...parts: Uint8Array[]) => Uint8Array = concatBytes;
export const toHex: (bytes: Uint8Array) => string = bytesToHex;
export const fromHex: (hex: string) => Uint8Array = hexToBytes;

export const utf8: (text: string) => Uint8Array = utf8ToBytes;
export const fromUtf8: (bytes: Uint8Array) => string = bytesToUtf8;

export const NO_BYTES: Uint8Array = new Uint8Array(0);

export function dataView(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

/** An unsigned integer in `size` bytes, least significant first. */
export function le(size: number, value: number | bigint): Uint8Array {
  const bytes = new Uint8Array(size);
  if (typeof value === "bigint") for (let i = 0; i < size; i++) bytes[i] = Number((value >> BigInt(8 * i)) & 0xffn);
  else for (let i = 0, rest = value; i < size; i++, rest = Math.floor(rest / 256)) bytes[i] = rest;
  return bytes;
}

/** An unsigned integer in `size` bytes, most significant first. */
export function be(size: number, value: number | bigint): Uint8Array {
  return le(size, value).reverse();
}

/** Reads up to 53 bits exactly. Bytes past the end count as zero. */
export function readLe(bytes: Uint8Array, offset: number, size: number): number {
  let value = 0;
  for (let i = size - 1; i >= 0; i--) value = value * 256 + (bytes[offset + i] ?? 0);
  return value;
}

/** Reads up to 53 bits exactly. Bytes past the end count as zero. */
export function readBe(bytes: Uint8Array, offset: number, size: number): number {
  let value = 0;
  for (let i = 0; i < size; i++) value = value * 256 + (bytes[offset + i] ?? 0);
  return value;
}

/** `bytes`, cut or filled up to `length`. */
export function padded(bytes: Uint8Array, length: number, fill = 0): Uint8Array {
  const result = new Uint8Array(length).fill(fill);
  result.set(bytes.subarray(0, length));
  return result;
}

/** A zeroed structure of `length` bytes with each field at its offset. */
export function layout(length: number, fields: Readonly<Record<number, ArrayLike<number>>>): Uint8Array {
  const result = new Uint8Array(length);
  for (const [offset, field] of Object.entries(fields)) result.set(field, Number(offset));
  return result;
}

export function chunks(bytes: Uint8Array, size: number): Uint8Array[] {
  return Array.from({ length: Math.ceil(bytes.length / size) }, (_, i) => bytes.subarray(i * size, (i + 1) * size));
}

/** Looks at every byte whatever it finds, so the time taken tells nothing about a secret. */
export function equalBytes(a: Uint8Array, b: Uint8Array): boolean {
  return a.length === b.length && a.reduce((difference, byte, i) => difference | (byte ^ (b[i] ?? 0)), 0) === 0;
}

export function isZero(bytes: Uint8Array): boolean {
  for (let i = 0; i < bytes.length; i++) if (bytes[i] !== 0) return false;
  return true;
}

export function alignUp(value: number, alignment: number): number {
  return Math.ceil(value / alignment) * alignment;
}

export function hasBit(value: number, index: number): boolean {
  return ((value >>> index) & 1) === 1;
}

/** A number whose bits are set where `flags` is true: `bits({ 0: true, 3: true })` is 9. */
export function bits(flags: Readonly<Record<number, boolean | undefined>>): number {
  return Object.entries(flags).reduce((sum, [index, set]) => (set ? sum + 2 ** Number(index) : sum), 0);
}

/** Upper-case hex digits, as specifications print them. */
export function hex(value: number | bigint, digits = 1): string {
  return value.toString(16).toUpperCase().padStart(digits, "0");
}

export function ascii(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

/** One character a byte, up to the first zero. */
export function fromAscii(bytes: Uint8Array): string {
  const end = bytes.indexOf(0);
  return Array.from(end < 0 ? bytes : bytes.subarray(0, end), (byte) => String.fromCharCode(byte)).join("");
}

/** A CHAR16 string with its terminator. */
export function ucs2(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length * 2 + 2);
  const view = dataView(bytes);
  for (let i = 0; i < text.length; i++) view.setUint16(i * 2, text.charCodeAt(i), true);
  return bytes;
}

/** A CHAR16 string, up to its terminator. */
export function fromUcs2(bytes: Uint8Array): string {
  let text = "";
  for (let at = 0; readLe(bytes, at, 2) !== 0; at += 2) text += String.fromCharCode(readLe(bytes, at, 2));
  return text;
}

/** The text column of a hex dump, which has a dot for each byte that is no printable character. */
export function printable(bytes: Uint8Array): string {
  return String.fromCharCode(...bytes).replace(/[^ -~]/g, ".");
}

/** Its column of digits. */
export function hexPairs(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => hex(byte, 2)).join(" ");
}

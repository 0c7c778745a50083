/**
 * A shell's words are bytes, and need not be UTF-8: `$'\xff'` is one. In a string, such a byte is a lone low surrogate,
 * which no text holds.
 */
import { chunks, concat, fromUtf8, isZero, utf8 } from "../efi/bytes.ts";

const RAW_BYTES = /([\udc80-\udcff]+)/u;
const FIRST_OF_BOM = 0xef;

export function charOfByte(byte: number): string {
  return String.fromCharCode(byte < 0x80 ? byte : 0xdc00 + byte);
}

/** Most of a drive is zeros, for which the decoder is far quicker. */
function bytewise(bytes: Uint8Array): string {
  return isZero(bytes) ? fromUtf8(bytes) : Array.from(bytes, charOfByte).join("");
}

export function toBytes(text: string): Uint8Array {
  if (!RAW_BYTES.test(text)) return utf8(text);
  const parts = text.split(RAW_BYTES);
  return joined(parts.map((part, i) => (i % 2 ? Uint8Array.from(part, (char) => char.charCodeAt(0)) : utf8(part))));
}

/** `toBytes` gives the same bytes back. */
export function toText(bytes: Uint8Array): string {
  const text = fromUtf8(bytes);
  if (bytes[0] !== FIRST_OF_BOM && !text.includes("\ufffd")) return text;
  return chunks(bytes, 0x1000).map(bytewise).join("");
}

/** Takes more parts than a call has room for arguments. */
function joined(parts: readonly Uint8Array[]): Uint8Array {
  const most = 0x1000;
  const groups = Array.from({ length: Math.ceil(parts.length / most) }, (_, i) =>
    parts.slice(i * most, (i + 1) * most),
  );
  return concat(...groups.map((group) => concat(...group)));
}

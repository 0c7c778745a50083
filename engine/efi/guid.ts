import { concat, fromHex, padded, toHex } from "./bytes.ts";

/** A GUID in registry format and lower case, so that two compare with `===`. */
export type Guid = string;

export const GUID_SIZE = 16;

/** The first three fields are little-endian in memory (UEFI 2.10, appendix A). The swap is its own inverse. */
function swapFields(bytes: Uint8Array): Uint8Array {
  const reversed = (from: number, to: number): Uint8Array => bytes.slice(from, to).reverse();
  return concat(reversed(0, 4), reversed(4, 6), reversed(6, 8), bytes.subarray(8));
}

export function guidBytes(guid: Guid): Uint8Array {
  return swapFields(fromHex(guid.replaceAll("-", "")));
}

export function readGuid(bytes: Uint8Array, offset = 0): Guid {
  const digits = toHex(swapFields(padded(bytes.subarray(offset), GUID_SIZE)));
  return digits.replace(/^(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");
}

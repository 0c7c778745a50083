/** The content of a Boot#### variable (UEFI 2.10, 3.1.3). */
import { concat, fromUcs2, hasBit, le, NO_BYTES, readLe, ucs2 } from "./bytes.ts";
import type { DevicePath } from "./device-path.ts";

export interface LoadOption {
  readonly active: boolean;
  readonly description: string;
  readonly path: DevicePath;
  readonly optionalData?: Uint8Array;
}

const HEADER_SIZE = 6;

export function encodeLoadOption({ active, description, path, optionalData = NO_BYTES }: LoadOption): Uint8Array {
  return concat(le(4, Number(active)), le(2, path.length), ucs2(description), path, optionalData);
}

export function decodeLoadOption(data: Uint8Array): LoadOption {
  const description = fromUcs2(data.subarray(HEADER_SIZE));
  const start = HEADER_SIZE + 2 * (description.length + 1);
  const end = start + readLe(data, 4, 2);
  return {
    active: hasBit(readLe(data, 0, 4), 0),
    description,
    path: data.subarray(start, end),
    optionalData: data.subarray(end),
  };
}

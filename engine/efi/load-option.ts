/** The content of a Boot#### variable (UEFI 2.10, 3.1.3). */
import { fromUcs2, hasBit, readLe } from "./bytes.ts";
import type { DevicePath } from "./device-path.ts";

export interface LoadOption {
  readonly active: boolean;
  readonly description: string;
  readonly path: DevicePath;
}

const HEADER_SIZE = 6;

export function decodeLoadOption(data: Uint8Array): LoadOption {
  const description = fromUcs2(data.subarray(HEADER_SIZE));
  const start = HEADER_SIZE + 2 * (description.length + 1);
  return { active: hasBit(readLe(data, 0, 4), 0), description, path: data.subarray(start, start + readLe(data, 4, 2)) };
}

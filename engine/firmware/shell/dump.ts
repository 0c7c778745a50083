import { chunks, hex, hexPairs, printable } from "../../efi/bytes.ts";

const MOST_DUMPED = 4096;

export function dump(bytes: Uint8Array): string[] {
  const row = (part: Uint8Array, i: number): string =>
    `  ${hex(i * 16, 4)}: ${hexPairs(part).padEnd(48)} ${printable(part)}`;
  return [...chunks(bytes.subarray(0, MOST_DUMPED), 16).map(row), ...(bytes.length > MOST_DUMPED ? ["  …"] : [])];
}

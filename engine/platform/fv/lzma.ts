import { decompress } from "lzma1";
import { le, readLe } from "../../efi/bytes.ts";

const HEADER_SIZE = 13;

/** An LZMA stream that states its size. Undefined if it is damaged. */
export function unLzma(data: Uint8Array): Uint8Array | undefined {
  const size = readLe(data, 5, 8);
  if (data.length <= HEADER_SIZE) return undefined;
  // The decoder allocates the dictionary that the header asks for, and none larger than the result is of any use.
  const stream = data.slice();
  stream.set(le(4, Math.max(1, Math.min(size, readLe(data, 1, 4)))), 1);
  try {
    const plain = decompress(stream);
    return plain.length === size ? plain : undefined;
  } catch {
    return undefined;
  }
}

/** The header of a firmware volume (PI 1.8, volume 3, 3.2.1). */
import { ascii, chunks, fromAscii, layout, le, readLe } from "../efi/bytes.ts";
import { type Guid, guidBytes, readGuid } from "../efi/guid.ts";

export const VOLUME_SIGNATURE = "_FVH";
export const VOLUME_SIGNATURE_OFFSET = 40;
export const VOLUME_HEADER_SIZE = 72;
const REVISION = 2;

export interface VolumeHeader {
  readonly fileSystem: Guid;
  readonly length: number;
  readonly attributes: number;
  readonly headerLength: number;
  /** Zero if there is no extended header. */
  readonly extendedHeaderOffset: number;
}

function wordSum(bytes: Uint8Array): number {
  return chunks(bytes, 2).reduce((sum, word) => sum + readLe(word, 0, 2), 0) & 0xffff;
}

export function encodeVolumeHeader(
  fileSystem: Guid,
  attributes: number,
  blockSize: number,
  blocks: number,
): Uint8Array {
  const header = layout(VOLUME_HEADER_SIZE, {
    16: guidBytes(fileSystem),
    32: le(8, blockSize * blocks),
    [VOLUME_SIGNATURE_OFFSET]: ascii(VOLUME_SIGNATURE),
    44: le(4, attributes),
    48: le(2, VOLUME_HEADER_SIZE),
    55: [REVISION],
    56: le(4, blocks),
    60: le(4, blockSize),
  });
  header.set(le(2, -wordSum(header)), 50);
  return header;
}

/** Undefined unless the bytes start with a header whose checksum is right. */
export function decodeVolumeHeader(bytes: Uint8Array): VolumeHeader | undefined {
  const headerLength = readLe(bytes, 48, 2);
  if (fromAscii(bytes.subarray(VOLUME_SIGNATURE_OFFSET, VOLUME_SIGNATURE_OFFSET + 4)) !== VOLUME_SIGNATURE)
    return undefined;
  if (
    headerLength < VOLUME_HEADER_SIZE ||
    headerLength > bytes.length ||
    wordSum(bytes.subarray(0, headerLength)) !== 0
  )
    return undefined;
  return {
    fileSystem: readGuid(bytes, 16),
    length: readLe(bytes, 32, 8),
    attributes: readLe(bytes, 44, 4),
    headerLength,
    extendedHeaderOffset: readLe(bytes, 52, 2),
  };
}

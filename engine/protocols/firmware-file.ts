/** Files and sections in a firmware volume (PI 1.8, volume 3, 3.2.3 to 3.2.5). */
import { alignUp, concat, layout, le, readLe } from "../efi/bytes.ts";
import { type Guid, guidBytes, readGuid } from "../efi/guid.ts";

export const FFS2: Guid = "8c8ce578-8a3d-4f1c-9935-896185c32dd3";
export const FFS3: Guid = "5473c07a-3dcb-4dca-bd6f-1e9689e7349a";
export const LZMA_SECTION: Guid = "ee4e5898-3914-4259-9d6e-dc7bd79403cf";

export const FILE_HEADER_SIZE = 24;
export const FILE_ALIGNMENT = 8;
export const SECTION_ALIGNMENT = 4;

export const FileType = {
  raw: 0x01,
  freeform: 0x02,
  "SEC core": 0x03,
  "PEI core": 0x04,
  "DXE core": 0x05,
  PEIM: 0x06,
  driver: 0x07,
  "PEIM and driver": 0x08,
  application: 0x09,
  "MM driver": 0x0a,
  "volume image": 0x0b,
  "MM and DXE driver": 0x0c,
  "MM core": 0x0d,
  "standalone MM driver": 0x0e,
  "standalone MM core": 0x0f,
  pad: 0xf0,
} as const;

export const SectionType = {
  compression: 0x01,
  "GUID-defined": 0x02,
  disposable: 0x03,
  PE32: 0x10,
  PIC: 0x11,
  TE: 0x12,
  "DXE dependencies": 0x13,
  version: 0x14,
  name: 0x15,
  compatibility16: 0x16,
  "volume image": 0x17,
  freeform: 0x18,
  raw: 0x19,
  "PEI dependencies": 0x1b,
  "MM dependencies": 0x1c,
} as const;

/** The highest bit that is set says what state a file is in. */
export const FileState = {
  headerValid: 0x03,
  dataValid: 0x04,
  markedForUpdate: 0x08,
  deleted: 0x10,
  headerInvalid: 0x20,
} as const;
export const STATE_OFFSET = 23;

/** The attribute of a file whose data has a checksum. */
const HAS_CHECKSUM = 0x40;

/** Stands in the place of the data's checksum where a file has none. */
const NO_CHECKSUM = 0xaa;

export function encodeSection(type: keyof typeof SectionType, body: Uint8Array): Uint8Array {
  return concat(le(3, 4 + body.length), le(1, SectionType[type]), body);
}

export function aligned(parts: readonly Uint8Array[], alignment: number, fill: number): Uint8Array {
  const gapAfter = (part: Uint8Array): Uint8Array => new Uint8Array(-part.length & (alignment - 1)).fill(fill);
  return concat(...parts.flatMap((part, i) => (i < parts.length - 1 ? [part, gapAfter(part)] : [part])));
}

function sumOf(bytes: Uint8Array): number {
  return bytes.reduce((sum, byte) => sum + byte, 0) & 0xff;
}

/** This and what follows is for a volume that erases to ones, where the bits of the state are inverted. */
export function withState(file: Uint8Array, state: number): Uint8Array {
  return layout(file.length, { 0: file, [STATE_OFFSET]: [~state] });
}

export function encodeFile(
  guid: Guid,
  type: keyof typeof FileType,
  sections: readonly Uint8Array[],
  checksummed = false,
): Uint8Array {
  const body = aligned(sections, SECTION_ALIGNMENT, 0);
  const header = layout(FILE_HEADER_SIZE, {
    0: guidBytes(guid),
    18: [FileType[type], checksummed ? HAS_CHECKSUM : 0],
    20: le(3, FILE_HEADER_SIZE + body.length),
  });
  header.set([-sumOf(header), checksummed ? -sumOf(body) : NO_CHECKSUM], 16);
  return withState(concat(header, body), FileState.headerValid | FileState.dataValid);
}

export interface FoundFile {
  readonly guid: Guid;
  readonly type: number;
  readonly offset: number;
  /** With its header. */
  readonly bytes: Uint8Array;
}

/**
 * The files of a volume that are whole and not deleted, oldest first, and where the free space begins.
 * It is `damaged` if a checksum is wrong. Past a wrong one in a header, nothing can be found.
 */
export function scanFiles(volume: Uint8Array, start: number): { files: FoundFile[]; end: number; damaged: boolean } {
  const files: FoundFile[] = [];
  let [offset, damaged] = [start, false];
  while (offset + FILE_HEADER_SIZE <= volume.length) {
    const header = volume.subarray(offset, offset + FILE_HEADER_SIZE);
    if (header.every((byte) => byte === 0xff)) break;
    const [checksum, type, attributes, state] = [17, 18, 19, STATE_OFFSET].map((at) => readLe(header, at, 1)) as [
      number,
      number,
      number,
      number,
    ];
    const bytes = volume.subarray(offset, offset + readLe(header, 20, 3));
    // The header's checksum leaves out the state and the data's checksum.
    if ((sumOf(header) - checksum - state) & 0xff || bytes.length < FILE_HEADER_SIZE)
      return { files, end: volume.length, damaged: true };
    if (~state & FileState.dataValid && !(~state & (FileState.deleted | FileState.headerInvalid))) {
      const expected = attributes & HAS_CHECKSUM ? -sumOf(bytes.subarray(FILE_HEADER_SIZE)) & 0xff : NO_CHECKSUM;
      if (checksum === expected) files.push({ guid: readGuid(header), type, offset, bytes });
      else damaged = true;
    }
    offset = alignUp(offset + bytes.length, FILE_ALIGNMENT);
  }
  return { files, end: offset, damaged };
}

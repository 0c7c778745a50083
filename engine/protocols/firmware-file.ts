/** Files and sections in a firmware volume (PI 1.8, volume 3, 3.2.3 to 3.2.5). */
import { concat, layout, le } from "../efi/bytes.ts";
import { type Guid, guidBytes } from "../efi/guid.ts";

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

export const FileState = { headerValid: 0x03, dataValid: 0x04, deleted: 0x10, headerInvalid: 0x20 } as const;

/** Stands in the place of the data's checksum where a file has none. */
const NO_CHECKSUM = 0xaa;

export function encodeSection(type: keyof typeof SectionType, body: Uint8Array): Uint8Array {
  return concat(le(3, 4 + body.length), le(1, SectionType[type]), body);
}

export function aligned(parts: readonly Uint8Array[], alignment: number, fill: number): Uint8Array {
  const gapAfter = (part: Uint8Array): Uint8Array => new Uint8Array(-part.length & (alignment - 1)).fill(fill);
  return concat(...parts.flatMap((part, i) => (i < parts.length - 1 ? [part, gapAfter(part)] : [part])));
}

/** For a volume that erases to ones. */
export function encodeFile(guid: Guid, type: keyof typeof FileType, sections: readonly Uint8Array[]): Uint8Array {
  const body = aligned(sections, SECTION_ALIGNMENT, 0);
  const header = layout(FILE_HEADER_SIZE, {
    0: guidBytes(guid),
    18: [FileType[type]],
    20: le(3, FILE_HEADER_SIZE + body.length),
  });
  header.set([-header.reduce((sum, byte) => sum + byte), NO_CHECKSUM], 16);
  header[23] = ~(FileState.headerValid | FileState.dataValid);
  return concat(header, body);
}

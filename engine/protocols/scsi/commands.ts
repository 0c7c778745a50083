/** SCSI commands as their command descriptor blocks, and sense data. */
import { ascii, be, fromAscii, layout, NO_BYTES, readBe } from "../../efi/bytes.ts";

export const Scsi = {
  TEST_UNIT_READY: 0x00,
  INQUIRY: 0x12,
  READ_CAPACITY_10: 0x25,
  READ_10: 0x28,
  WRITE_10: 0x2a,
  SYNCHRONIZE_CACHE: 0x35,
  ATA_PASS_THROUGH_16: 0x85,
  READ_16: 0x88,
  WRITE_16: 0x8a,
  READ_CAPACITY_16: 0x9e,
  ATA_PASS_THROUGH_12: 0xa1,
  SECURITY_PROTOCOL_IN: 0xa2,
  SECURITY_PROTOCOL_OUT: 0xb5,
} as const;

/** Sense key, additional sense code and its qualifier, a byte each. */
export const Sense = {
  NOT_PRESENT: 0x02_3a_00,
  INVALID_OPCODE: 0x05_20_00,
  LBA_OUT_OF_RANGE: 0x05_21_00,
  INVALID_FIELD: 0x05_24_00,
  COMMAND_SEQUENCE_ERROR: 0x05_2c_00,
  ACCESS_DENIED: 0x07_20_02,
} as const;

export const CHECK_CONDITION = 2;
export const SERIAL_NUMBER_PAGE = 0x80;

export interface ScsiCommand {
  readonly cdb: Uint8Array;
  /** What the host writes. */
  readonly data?: Uint8Array;
}

export interface ScsiResult {
  readonly status: number;
  readonly sense: Uint8Array;
  /** What the host reads. */
  readonly data: Uint8Array;
}

export function scsiGood(data: Uint8Array = NO_BYTES): ScsiResult {
  return { status: 0, sense: NO_BYTES, data };
}

/** With sense data in the fixed format. */
export function scsiFailure(sense: number): ScsiResult {
  const bytes = layout(18, { 0: [0x70], 2: [sense >> 16], 7: [10], 12: be(2, sense & 0xffff) });
  return { status: CHECK_CONDITION, sense: bytes, data: NO_BYTES };
}

export function senseOf({ sense }: ScsiResult): number {
  return (readBe(sense, 2, 1) << 16) | readBe(sense, 12, 2);
}

export function transferCdb(direction: "read" | "write", lba: number, count: number): Uint8Array {
  return layout(16, { 0: [direction === "read" ? Scsi.READ_16 : Scsi.WRITE_16], 2: be(8, lba), 10: be(4, count) });
}

export function decodeTransfer(
  cdb: Uint8Array,
): { direction: "read" | "write"; lba: number; count: number } | undefined {
  const direction = cdb[0] === Scsi.READ_10 || cdb[0] === Scsi.READ_16 ? "read" : "write";
  if (cdb[0] === Scsi.READ_10 || cdb[0] === Scsi.WRITE_10)
    return { direction, lba: readBe(cdb, 2, 4), count: readBe(cdb, 7, 2) };
  if (cdb[0] === Scsi.READ_16 || cdb[0] === Scsi.WRITE_16)
    return { direction, lba: readBe(cdb, 2, 8), count: readBe(cdb, 10, 4) };
  return undefined;
}

export interface Inquiry {
  readonly vendor: string;
  readonly product: string;
  readonly revision: string;
}

export function encodeInquiry({ vendor, product, revision }: Inquiry): Uint8Array {
  const field = (text: string, size: number): Uint8Array => ascii(text.padEnd(size).slice(0, size));
  // A direct-access device that follows SPC-4.
  return layout(36, { 2: [6, 2, 31], 8: field(vendor, 8), 16: field(product, 16), 32: field(revision, 4) });
}

export function decodeInquiry(data: Uint8Array): Inquiry {
  const field = (start: number, end: number): string => fromAscii(data.subarray(start, end)).trim();
  return { vendor: field(8, 16), product: field(16, 32), revision: field(32, 36) };
}

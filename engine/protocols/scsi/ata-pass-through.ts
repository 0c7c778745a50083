/** ATA commands wrapped in SCSI ones (SAT-4, 12.2), which is how they cross a USB bridge or Linux's SG_IO. */
import { be, hasBit, layout, NO_BYTES, readBe } from "../../efi/bytes.ts";
import { type AtaCommand, type AtaResult, ataFailure, ataSuccess } from "../ata/commands.ts";
import { CHECK_CONDITION, Scsi, type ScsiCommand, type ScsiResult, scsiGood } from "./commands.ts";

const CHECK_CONDITION_BIT = 5;
const DESCRIPTOR_FORMAT = 0x72;
const STATUS_RETURN = 0x09;
const SENSE_ABORTED = [0x0b, 0x00, 0x00];
const SENSE_INFORMATION_AVAILABLE = [0x01, 0x00, 0x1d];

/** Where each byte of the LBA stands in the 16-byte CDB, least significant first. */
const LBA_BYTES = [8, 10, 12, 7, 9, 11] as const;

export function wrapAta({ opcode, features = 0, count = 0, lba = 0, data }: AtaCommand): ScsiCommand {
  const protocol = data ? 5 : count ? 4 : 3; // PIO out, PIO in, no data
  const transfer = data ? 0x06 : count ? 0x0e : 0x00;
  const cdb = layout(16, {
    0: [Scsi.ATA_PASS_THROUGH_16, (protocol << 1) | 1, transfer | (1 << CHECK_CONDITION_BIT)],
    3: be(2, features),
    5: be(2, count),
    13: [0x40, opcode],
  });
  for (const [i, at] of LBA_BYTES.entries()) cdb[at] = Math.floor(lba / 256 ** i) % 256;
  return { cdb, data };
}

export function unwrapAta({ cdb, data }: ScsiCommand): AtaCommand | undefined {
  const byte = (at: number): number => readBe(cdb, at, 1);
  const lbaFrom = (bytes: readonly number[]): number => bytes.reduce((lba, each, i) => lba + each * 256 ** i, 0);
  if (byte(0) === Scsi.ATA_PASS_THROUGH_12) {
    return {
      opcode: byte(9),
      features: byte(3),
      count: byte(4),
      lba: lbaFrom([byte(5), byte(6), byte(7), byte(8) & 0x0f]),
      data,
    };
  }
  if (byte(0) !== Scsi.ATA_PASS_THROUGH_16) return undefined;
  if (hasBit(byte(1), 0))
    return {
      opcode: byte(14),
      features: readBe(cdb, 3, 2),
      count: readBe(cdb, 5, 2),
      lba: lbaFrom(LBA_BYTES.map(byte)),
      data,
    };
  return {
    opcode: byte(14),
    features: byte(4),
    count: byte(6),
    lba: lbaFrom([byte(8), byte(10), byte(12), byte(13) & 0x0f]),
    data,
  };
}

/** The registers come back as descriptor-format sense data: after an error, or where the command asked for them. */
export function wrapAtaResult({ cdb }: ScsiCommand, { status, error, count = 0, data }: AtaResult): ScsiResult {
  if (!error && !hasBit(readBe(cdb, 2, 1), CHECK_CONDITION_BIT)) return scsiGood(data);
  const sense = layout(22, {
    0: [DESCRIPTOR_FORMAT, ...(error ? SENSE_ABORTED : SENSE_INFORMATION_AVAILABLE)],
    7: [14, STATUS_RETURN, 12, 0, error, 0, count],
    21: [status],
  });
  return { status: CHECK_CONDITION, sense, data };
}

/** A target that does not pass the command on looks, from here, like a drive that aborted it. */
export function unwrapAtaResult({ status, sense, data }: ScsiResult): AtaResult {
  if (status === 0) return ataSuccess(data);
  if (sense[0] !== DESCRIPTOR_FORMAT || sense[8] !== STATUS_RETURN) return ataFailure();
  const error = readBe(sense, 11, 1);
  return { status: readBe(sense, 21, 1), error, data: error ? NO_BYTES : data };
}

/** ATA commands wrapped in SCSI ones (SAT-4, 12.2), which is how they cross a USB bridge or Linux's SG_IO. */
import { be, hasBit, layout, NO_BYTES, readBe } from "../../efi/bytes.ts";
import { type AtaCommand, AtaError, type AtaResult, ataFailure, ataSuccess, isBusy } from "../ata/commands.ts";
import {
  CHECK_CONDITION,
  DESCRIPTOR_FORMAT,
  Scsi,
  type ScsiCommand,
  type ScsiResult,
  Sense,
  scsiGood,
} from "./commands.ts";

const CHECK_CONDITION_BIT = 5;
const STATUS_RETURN = 0x09;

/** Where each byte of the LBA stands in the 16-byte CDB, least significant first. */
const LBA_BYTES = [8, 10, 12, 7, 9, 11] as const;

/** In the sense data they stand this much further on. */
const LBA_SHIFT_IN_SENSE = 7;

function lbaFrom(bytes: readonly number[]): number {
  return bytes.reduce((lba, each, i) => lba + each * 256 ** i, 0);
}

function placeLba(bytes: Uint8Array, lba: number, shift = 0): void {
  for (const [i, at] of LBA_BYTES.entries()) bytes[at + shift] = Math.floor(lba / 256 ** i) % 256;
}

export function senseForAtaError(error: number): number {
  return error === AtaError.ID_NOT_FOUND ? Sense.LBA_OUT_OF_RANGE : Sense.ABORTED;
}

const NO_DATA = { protocol: 3, transfer: 0x00 };
const PIO_IN = { protocol: 4, transfer: 0x0e };
const PIO_OUT = { protocol: 5, transfer: 0x06 };

export function wrapAta({ opcode, features = 0, count = 0, lba = 0, data }: AtaCommand): ScsiCommand {
  const sendingNothing = count ? PIO_IN : NO_DATA;
  const { protocol, transfer } = data ? PIO_OUT : sendingNothing;
  const cdb = layout(16, {
    0: [Scsi.ATA_PASS_THROUGH_16, (protocol << 1) | 1, transfer | (1 << CHECK_CONDITION_BIT)],
    3: be(2, features),
    5: be(2, count),
    13: [0x40, opcode],
  });
  placeLba(cdb, lba);
  return { cdb, data };
}

export function unwrapAta({ cdb, data }: ScsiCommand): AtaCommand | undefined {
  const byte = (at: number): number => readBe(cdb, at, 1);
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
export function wrapAtaResult({ cdb }: ScsiCommand, result: AtaResult): ScsiResult {
  const { status, error, count = 0, lba = 0, data } = result;
  if (!error && !isBusy(result) && !hasBit(readBe(cdb, 2, 1), CHECK_CONDITION_BIT)) return scsiGood(data);
  const extended = cdb[0] === Scsi.ATA_PASS_THROUGH_16 && hasBit(readBe(cdb, 1, 1), 0);
  const sense = layout(22, {
    0: [DESCRIPTOR_FORMAT],
    1: be(3, error ? senseForAtaError(error) : Sense.ATA_REGISTERS_AVAILABLE),
    7: [14, STATUS_RETURN, 12, Number(extended), error],
    12: be(2, extended ? count : count & 0xff),
    // A 28-bit address has its top bits in the Device register.
    20: [extended ? 0 : (lba >> 24) & 0x0f, status],
  });
  placeLba(sense, extended ? lba : lba % 2 ** 24, LBA_SHIFT_IN_SENSE);
  return { status: CHECK_CONDITION, sense, data };
}

/** A target that does not pass the command on looks, from here, like a drive that aborted it. */
export function unwrapAtaResult({ status, sense, data }: ScsiResult): AtaResult {
  if (status === 0) return ataSuccess(data);
  if (sense[0] !== DESCRIPTOR_FORMAT || sense[8] !== STATUS_RETURN) return ataFailure();
  const error = readBe(sense, 11, 1);
  const lba = lbaFrom(LBA_BYTES.map((at) => readBe(sense, at + LBA_SHIFT_IN_SENSE, 1)));
  return { status: readBe(sense, 21, 1), error, count: readBe(sense, 12, 2), lba, data: error ? NO_BYTES : data };
}

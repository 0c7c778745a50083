/** The commands that any SCSI disk answers, be it a drive or a bridge in front of one. */

import { be, concat, hasBit, layout, readBe } from "../../efi/bytes.ts";
import type { SectorSpan } from "../sectors.ts";
import { SECTOR_SIZE } from "../sectors.ts";
import { fromScsi, type SecurityCommand } from "../security.ts";
import {
  decodeSectorCommand,
  Scsi,
  type ScsiCommand,
  type ScsiResult,
  Sense,
  scsiFailure,
  scsiGood,
  senseData,
  UNMAP_BIT,
} from "./commands.ts";
import { answerInquiry, type DiskIdentity } from "./inquiry.ts";
import { modeSense } from "./mode-sense.ts";

/** Data for the host, nothing, or one of `Sense`. */
export type TargetOutcome = Uint8Array | undefined | number;

export interface ScsiTarget {
  identity(): DiskIdentity & { readonly writeCache?: boolean };
  read(lba: number, count: number): TargetOutcome;
  write(lba: number, count: number, data: Uint8Array | undefined): TargetOutcome;
  security(command: SecurityCommand): TargetOutcome;
  /** Without these two, the command succeeds and does nothing. */
  flush?(): TargetOutcome;
  spin?(up: boolean): TargetOutcome;
  /** Without these two, the command is unknown. */
  countAlike?(lba: number): number;
  writeSame?(span: SectorSpan, sector: Uint8Array | undefined, trim: boolean): TargetOutcome;
}

const CAPACITY_SERVICE_ACTION = 0x10;

/** One logical unit, whose number is 0. */
const LUN_LIST = layout(16, { 0: be(4, 8) });

function capacity({ sectors, trimsBy }: DiskIdentity): Uint8Array {
  // Byte 14: sectors can be trimmed, and then read as zeros.
  return layout(32, { 0: be(8, sectors - 1), 8: be(4, SECTOR_SIZE), 14: [trimsBy ? 0xc0 : 0] });
}

function onSectors(target: ScsiTarget, { cdb, data }: ScsiCommand): TargetOutcome {
  const sectors = decodeSectorCommand(cdb);
  if (!sectors) return Sense.INVALID_OPCODE;
  const { action, lba, count } = sectors;
  if (action === "write") return target.write(lba, count, data);
  if (action === "write-same") {
    // A count of zero reaches to the end of the disk.
    const span = { lba, count: count || Math.max(1, target.identity().sectors - lba) };
    return target.writeSame ? target.writeSame(span, data, hasBit(readBe(cdb, 1, 1), UNMAP_BIT)) : Sense.INVALID_OPCODE;
  }
  const outcome = target.read(lba, count);
  return action === "read" || typeof outcome === "number" ? outcome : undefined;
}

function outcomeOf(target: ScsiTarget, command: ScsiCommand): TargetOutcome {
  const { cdb } = command;
  const security = fromScsi(command);
  if (security) return target.security(security);
  switch (cdb[0]) {
    case Scsi.TEST_UNIT_READY:
      return undefined;
    case Scsi.SYNCHRONIZE_CACHE:
    case Scsi.SYNCHRONIZE_CACHE_16:
      return target.flush?.();
    case Scsi.START_STOP_UNIT:
      return target.spin?.(hasBit(readBe(cdb, 4, 1), 0));
    case Scsi.REQUEST_SENSE:
      return senseData(Sense.NONE, { descriptors: hasBit(readBe(cdb, 1, 1), 0) }).subarray(0, readBe(cdb, 4, 1));
    case Scsi.REPORT_LUNS:
      return LUN_LIST.slice(0, readBe(cdb, 6, 4));
    case Scsi.INQUIRY:
      return answerInquiry(target.identity(), cdb)?.subarray(0, readBe(cdb, 3, 2)) ?? Sense.INVALID_FIELD;
    case Scsi.MODE_SENSE_6:
    case Scsi.MODE_SENSE_10:
      return modeSense(target.identity(), cdb);
    case Scsi.READ_CAPACITY_10:
      return concat(be(4, Math.min(target.identity().sectors - 1, 0xffff_ffff)), be(4, SECTOR_SIZE));
    case Scsi.READ_CAPACITY_16:
      if (cdb[1] !== CAPACITY_SERVICE_ACTION) return Sense.INVALID_FIELD;
      return capacity(target.identity()).subarray(0, readBe(cdb, 10, 4));
    case Scsi.VENDOR_COUNT_ALIKE:
      return target.countAlike ? be(8, target.countAlike(readBe(cdb, 2, 8))) : Sense.INVALID_OPCODE;
    default:
      return onSectors(target, command);
  }
}

export function scsiResultOf(outcome: TargetOutcome): ScsiResult {
  return typeof outcome === "number" ? scsiFailure(outcome) : scsiGood(outcome);
}

export function serveScsi(target: ScsiTarget, command: ScsiCommand): ScsiResult {
  return scsiResultOf(outcomeOf(target, command));
}

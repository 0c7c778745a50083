/** The commands that any SCSI disk answers, be it a drive or a bridge in front of one. */
import { ascii, be, concat, hasBit, padded, readBe } from "../../efi/bytes.ts";
import { SECTOR_SIZE } from "../ata/commands.ts";
import { fromScsi, type SecurityCommand } from "../security.ts";
import {
  decodeTransfer,
  encodeInquiry,
  Scsi,
  type ScsiCommand,
  type ScsiResult,
  SERIAL_NUMBER_PAGE,
  Sense,
  scsiFailure,
  scsiGood,
} from "./commands.ts";

/** Data for the host, nothing, or one of `Sense`. */
export type TargetOutcome = Uint8Array | undefined | number;

export interface ScsiTarget {
  identity(): { readonly model: string; readonly serial: string; readonly firmware: string; readonly sectors: number };
  read(lba: number, count: number): TargetOutcome;
  write(lba: number, count: number, data: Uint8Array | undefined): TargetOutcome;
  security(command: SecurityCommand): TargetOutcome;
}

const SUPPORTED_PAGES = 0x00;
const CAPACITY_SERVICE_ACTION = 0x10;

function inquiry(target: ScsiTarget, cdb: Uint8Array): Uint8Array | undefined {
  const { model, serial, firmware } = target.identity();
  const [vendor = "", ...product] = model.split(" ");
  const page = readBe(cdb, 2, 1);
  const vitalData = (body: Uint8Array): Uint8Array => concat(be(2, page), be(2, body.length), body);
  if (!hasBit(readBe(cdb, 1, 1), 0))
    return page === 0 ? encodeInquiry({ vendor, product: product.join(" "), revision: firmware }) : undefined;
  if (page === SUPPORTED_PAGES) return vitalData(Uint8Array.of(SUPPORTED_PAGES, SERIAL_NUMBER_PAGE));
  return page === SERIAL_NUMBER_PAGE ? vitalData(ascii(serial.padEnd(20))) : undefined;
}

function outcomeOf(target: ScsiTarget, command: ScsiCommand): TargetOutcome {
  const { cdb, data } = command;
  const security = fromScsi(command);
  if (security) return target.security(security);
  const transfer = decodeTransfer(cdb);
  if (transfer)
    return transfer.direction === "read"
      ? target.read(transfer.lba, transfer.count)
      : target.write(transfer.lba, transfer.count, data);
  switch (cdb[0]) {
    case Scsi.TEST_UNIT_READY:
    case Scsi.SYNCHRONIZE_CACHE:
      return undefined;
    case Scsi.INQUIRY:
      return inquiry(target, cdb)?.subarray(0, readBe(cdb, 3, 2)) ?? Sense.INVALID_FIELD;
    case Scsi.READ_CAPACITY_10:
      return concat(be(4, Math.min(target.identity().sectors - 1, 0xffff_ffff)), be(4, SECTOR_SIZE));
    case Scsi.READ_CAPACITY_16:
      if (cdb[1] !== CAPACITY_SERVICE_ACTION) return Sense.INVALID_FIELD;
      return padded(concat(be(8, target.identity().sectors - 1), be(4, SECTOR_SIZE)), 32).subarray(
        0,
        readBe(cdb, 10, 4),
      );
    default:
      return Sense.INVALID_OPCODE;
  }
}

export function serveScsi(target: ScsiTarget, command: ScsiCommand): ScsiResult {
  const outcome = outcomeOf(target, command);
  return typeof outcome === "number" ? scsiFailure(outcome) : scsiGood(outcome);
}

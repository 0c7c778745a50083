/** A SCSI drive's command parser. */
import { ascii, be, concat, hasBit, padded, readBe } from "../../efi/bytes.ts";
import { SECTOR_SIZE } from "../../protocols/ata/commands.ts";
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
} from "../../protocols/scsi/commands.ts";
import { fromScsi } from "../../protocols/security.ts";
import type { DriveCore, MediaError } from "../core.ts";
import { FIRMWARE_REVISION, modelOf } from "../profile.ts";
import type { InterfaceError } from "../tper/tper.ts";

const SUPPORTED_PAGES = 0x00;
const CAPACITY_SERVICE_ACTION = 0x10;

const ERRORS: Readonly<Record<MediaError | InterfaceError, number>> = {
  locked: Sense.ACCESS_DENIED,
  "out-of-range": Sense.LBA_OUT_OF_RANGE,
  "bad-length": Sense.INVALID_FIELD,
  "invalid-field": Sense.INVALID_FIELD,
  "out-of-sequence": Sense.COMMAND_SEQUENCE_ERROR,
};

function complete(outcome: Uint8Array | MediaError | InterfaceError | undefined): ScsiResult {
  return typeof outcome === "string" ? scsiFailure(ERRORS[outcome]) : scsiGood(outcome);
}

function inquiry({ profile }: DriveCore, cdb: Uint8Array): Uint8Array | undefined {
  const [vendor = "", ...product] = modelOf(profile).split(" ");
  const page = readBe(cdb, 2, 1);
  const vitalData = (body: Uint8Array): Uint8Array => concat(be(2, page), be(2, body.length), body);
  if (!hasBit(readBe(cdb, 1, 1), 0))
    return page === 0 ? encodeInquiry({ vendor, product: product.join(" "), revision: FIRMWARE_REVISION }) : undefined;
  if (page === SUPPORTED_PAGES) return vitalData(Uint8Array.of(SUPPORTED_PAGES, SERIAL_NUMBER_PAGE));
  return page === SERIAL_NUMBER_PAGE ? vitalData(ascii(profile.serial.padEnd(20))) : undefined;
}

export function executeScsi(drive: DriveCore, command: ScsiCommand): ScsiResult {
  const { cdb, data } = command;
  const security = fromScsi(command);
  if (security && drive.tper) return complete(drive.tper.execute(security));
  const transfer = decodeTransfer(cdb);
  if (transfer?.direction === "read") return complete(drive.read(transfer.lba, transfer.count));
  if (transfer) return complete(drive.write(transfer.lba, transfer.count, data));
  const lastLba = drive.media.sectorCount - 1;
  switch (cdb[0]) {
    case Scsi.TEST_UNIT_READY:
    case Scsi.SYNCHRONIZE_CACHE:
      return scsiGood();
    case Scsi.INQUIRY:
      return complete(inquiry(drive, cdb)?.subarray(0, readBe(cdb, 3, 2)) ?? "invalid-field");
    case Scsi.READ_CAPACITY_10:
      return scsiGood(concat(be(4, Math.min(lastLba, 0xffff_ffff)), be(4, SECTOR_SIZE)));
    case Scsi.READ_CAPACITY_16:
      if (cdb[1] !== CAPACITY_SERVICE_ACTION) return complete("invalid-field");
      return scsiGood(padded(concat(be(8, lastLba), be(4, SECTOR_SIZE)), 32).subarray(0, readBe(cdb, 10, 4)));
    default:
      return scsiFailure(Sense.INVALID_OPCODE);
  }
}

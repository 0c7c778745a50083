/** A SCSI drive's command parser. */

import { be, concat, hasBit, isZero, NO_BYTES, readBe, toHex } from "../../efi/bytes.ts";
import { SANITIZE_METHODS } from "../../protocols/sanitize.ts";
import {
  decodeUnmapList,
  SCSI_BUSY,
  SCSI_SANITIZE_ACTIONS,
  Scsi,
  type ScsiCommand,
  type ScsiResult,
  Sense,
  scsiFailure,
  scsiGood,
  senseData,
} from "../../protocols/scsi/commands.ts";
import { Designator, designator, inquiryOf, MAX_UNMAP_DESCRIPTORS, VitalPage } from "../../protocols/scsi/inquiry.ts";
import { type ScsiTarget, scsiResultOf, serveScsi, type TargetOutcome } from "../../protocols/scsi/target.ts";
import { SECTOR_SIZE } from "../../protocols/sectors.ts";
import type { DriveCore, MediaError } from "../core.ts";
import type { SanitizeRefusal } from "../events.ts";
import { HEALTH } from "../health.ts";
import { canTrim, FIRMWARE_REVISION, modelOf, rotationOf, worldWideName } from "../profile.ts";
import { progressWord, type SanitizeRequest } from "../sanitizer.ts";
import type { InterfaceError } from "../tper/tper.ts";

type Failure = MediaError | InterfaceError | SanitizeRefusal;

const ERRORS: Readonly<Record<Failure, number>> = {
  locked: Sense.ACCESS_DENIED,
  "out-of-range": Sense.LBA_OUT_OF_RANGE,
  full: Sense.NO_SPACE,
  "bad-length": Sense.INVALID_FIELD,
  "invalid-field": Sense.INVALID_FIELD,
  "not-offered": Sense.INVALID_FIELD,
  "out-of-sequence": Sense.COMMAND_SEQUENCE_ERROR,
  "sanitize-frozen": Sense.COMMAND_SEQUENCE_ERROR,
};

const EXIT_FAILURE_MODE = 0x1f;
const [IMMEDIATE_BIT, INVERT_BIT] = [7, 7];

/** Each is a list of parameters: a number of two bytes, flags, a length and a value. */
const LOG_PAGES: Readonly<Record<number, readonly number[]>> = {
  13: [0, 0, 3, 2, 0, HEALTH.celsius, 0, 1, 3, 2, 0, HEALTH.hottestCelsius], // temperature
  16: Array.from({ length: 20 }, (_, i) => [0, i + 1, 3, 16, ...new Uint8Array(16)]).flat(), // no self-test has run
  47: [0, 0, 3, 4, 0, 0, HEALTH.celsius, HEALTH.hottestCelsius], // informational exceptions: none
};

function inScsiTerms(outcome: Uint8Array | Failure | undefined): TargetOutcome {
  return typeof outcome === "string" ? ERRORS[outcome] : outcome;
}

function targetOf(drive: DriveCore): ScsiTarget {
  const { profile, tper } = drive;
  return {
    identity: () => ({
      ...inquiryOf(modelOf(profile), FIRMWARE_REVISION),
      serial: profile.serial,
      sectors: drive.sectorCount,
      rotation: rotationOf(profile),
      trimsBy: canTrim(profile) ? "unmap" : undefined,
      vitalPages: { [VitalPage.identification]: designator(Designator.worldWideName, worldWideName(profile)) },
    }),
    read: (lba, count) => inScsiTerms(drive.read(lba, count)),
    write: (lba, count, data) => inScsiTerms(drive.write(lba, count, data)),
    writeSame: (span, sector, trim) =>
      inScsiTerms(
        trim && canTrim(profile) && isZero(sector ?? NO_BYTES) ? drive.trim([span]) : drive.writeSame(span, sector),
      ),
    countAlike: (lba) => drive.countAlike(lba),
    security: (security) => (tper ? inScsiTerms(tper.execute(security)) : Sense.INVALID_OPCODE),
  };
}

function logSense(cdb: Uint8Array): TargetOutcome {
  const code = readBe(cdb, 2, 1) & 0x3f;
  const page = code === 0 ? [0, ...Object.keys(LOG_PAGES).map(Number)] : LOG_PAGES[code];
  if (!page || cdb[3] !== 0) return Sense.INVALID_FIELD;
  return concat(Uint8Array.of(code, 0), be(2, page.length), Uint8Array.from(page)).subarray(0, readBe(cdb, 7, 2));
}

function unmap(drive: DriveCore, list: Uint8Array): TargetOutcome {
  if (!canTrim(drive.profile)) return Sense.INVALID_OPCODE;
  const spans = decodeUnmapList(list);
  return spans.length > MAX_UNMAP_DESCRIPTORS ? Sense.INVALID_PARAMETER_LIST : inScsiTerms(drive.trim(spans));
}

/** Undefined if the parameter list is not valid. */
function overwriteRequest(list: Uint8Array): SanitizeRequest | undefined {
  const [flags, length] = [readBe(list, 0, 1), readBe(list, 2, 2)];
  const passes = flags & 0x1f;
  if (passes === 0 || length === 0 || length > SECTOR_SIZE || list.length < 4 + length) return undefined;
  const inverted = hasBit(flags, INVERT_BIT) && passes % 2 === 0;
  const pattern = list.subarray(4, 4 + length).map((byte) => (inverted ? ~byte : byte));
  return { method: "overwrite", passes, pattern: toHex(pattern) };
}

function sanitize(drive: DriveCore, { cdb, data = NO_BYTES }: ScsiCommand): ScsiResult {
  const action = readBe(cdb, 1, 1) & 0x1f;
  if (drive.sanitizer.methods.length === 0) return scsiFailure(Sense.INVALID_OPCODE);
  if (action === EXIT_FAILURE_MODE) return scsiGood();
  const method = SANITIZE_METHODS.find((each) => SCSI_SANITIZE_ACTIONS[each] === action);
  if (!method) return scsiFailure(Sense.INVALID_FIELD);
  const request = method === "overwrite" ? overwriteRequest(data) : { method };
  if (!request) return scsiFailure(Sense.INVALID_PARAMETER_LIST);
  const refusal = drive.sanitize(request);
  if (refusal) return scsiFailure(ERRORS[refusal]);
  return hasBit(readBe(cdb, 1, 1), IMMEDIATE_BIT) ? scsiGood() : SCSI_BUSY;
}

export function executeScsi(drive: DriveCore, command: ScsiCommand): ScsiResult {
  const { cdb, data = NO_BYTES } = command;
  const { running } = drive.sanitizer;
  if (running && cdb[0] === Scsi.REQUEST_SENSE) {
    const form = { progress: progressWord(running), descriptors: hasBit(readBe(cdb, 1, 1), 0) };
    return scsiGood(senseData(Sense.SANITIZE_IN_PROGRESS, form).subarray(0, readBe(cdb, 4, 1)));
  }
  if (cdb[0] !== Scsi.INQUIRY && cdb[0] !== Scsi.REPORT_LUNS && drive.refusesWhileSanitizing())
    return scsiFailure(Sense.SANITIZE_IN_PROGRESS, progressWord(running));
  if (cdb[0] === Scsi.SANITIZE) return sanitize(drive, command);
  if (cdb[0] === Scsi.UNMAP) return scsiResultOf(unmap(drive, data));
  return cdb[0] === Scsi.LOG_SENSE ? scsiResultOf(logSense(cdb)) : serveScsi(targetOf(drive), command);
}

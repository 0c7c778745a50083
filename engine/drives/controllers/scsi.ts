/** A SCSI drive's command parser. */
import { type ScsiCommand, type ScsiResult, Sense } from "../../protocols/scsi/commands.ts";
import { type ScsiTarget, serveScsi, type TargetOutcome } from "../../protocols/scsi/target.ts";
import type { DriveCore, MediaError } from "../core.ts";
import { FIRMWARE_REVISION, modelOf } from "../profile.ts";
import type { InterfaceError } from "../tper/tper.ts";

const ERRORS: Readonly<Record<MediaError | InterfaceError, number>> = {
  locked: Sense.ACCESS_DENIED,
  "out-of-range": Sense.LBA_OUT_OF_RANGE,
  "bad-length": Sense.INVALID_FIELD,
  "invalid-field": Sense.INVALID_FIELD,
  "out-of-sequence": Sense.COMMAND_SEQUENCE_ERROR,
};

function inScsiTerms(outcome: Uint8Array | MediaError | InterfaceError | undefined): TargetOutcome {
  return typeof outcome === "string" ? ERRORS[outcome] : outcome;
}

export function executeScsi(drive: DriveCore, command: ScsiCommand): ScsiResult {
  const { profile, media, tper } = drive;
  const target: ScsiTarget = {
    identity: () => ({
      model: modelOf(profile),
      serial: profile.serial,
      firmware: FIRMWARE_REVISION,
      sectors: media.sectorCount,
    }),
    read: (lba, count) => inScsiTerms(drive.read(lba, count)),
    write: (lba, count, data) => inScsiTerms(drive.write(lba, count, data)),
    security: (security) => (tper ? inScsiTerms(tper.execute(security)) : Sense.INVALID_OPCODE),
  };
  return serveScsi(target, command);
}

/** A SATA drive's command parser. */
import {
  ATA_BUSY,
  Ata,
  type AtaCommand,
  AtaError,
  type AtaResult,
  ataFailure,
  ataSuccess,
  isSecurityCommand,
} from "../../protocols/ata/commands.ts";
import { encodeIdentity } from "../../protocols/ata/identify.ts";
import { fromAta } from "../../protocols/security.ts";
import { NO_SECURITY } from "../ata-security.ts";
import type { DriveCore, MediaError } from "../core.ts";
import { FIRMWARE_REVISION, modelOf } from "../profile.ts";

const SOLID_STATE = 1;
const ACTIVE_OR_IDLE = 0xff;

function identify({ profile, media, availableAta, tper }: DriveCore): Uint8Array {
  return encodeIdentity({
    model: modelOf(profile),
    serial: profile.serial,
    firmware: FIRMWARE_REVISION,
    sectors: media.sectorCount,
    rotation: profile.rpm ?? SOLID_STATE,
    trustedComputing: tper !== undefined,
    security: availableAta?.status() ?? NO_SECURITY,
  });
}

function security(drive: DriveCore, command: AtaCommand): AtaResult {
  const ata = drive.availableAta;
  const reason = ata ? ata.execute(command) : drive.ata ? "opal-active" : "unsupported";
  if (!reason) return ata?.erasing ? ATA_BUSY : ataSuccess();
  drive.emit({ type: "ata-refused", opcode: command.opcode, reason, triesLeft: ata?.triesLeft ?? 0 });
  return ataFailure();
}

function mediaResult(outcome: Uint8Array | MediaError | undefined): AtaResult {
  if (typeof outcome !== "string") return ataSuccess(outcome);
  return ataFailure(outcome === "out-of-range" ? AtaError.ID_NOT_FOUND : AtaError.ABORTED);
}

export function executeAta(drive: DriveCore, command: AtaCommand): AtaResult {
  const { opcode, lba = 0, count = 0, data } = command;
  if (drive.ata?.erasing) return ATA_BUSY;
  if (isSecurityCommand(opcode)) return security(drive, command);
  drive.ata?.otherCommand();
  const trusted = fromAta(command);
  if (trusted) {
    const outcome = drive.tper?.execute(trusted);
    return typeof outcome === "object" ? ataSuccess(outcome) : ataFailure();
  }
  // A count of zero stands for one more than the register can hold.
  switch (opcode) {
    case Ata.IDENTIFY_DEVICE:
      return ataSuccess(identify(drive));
    case Ata.CHECK_POWER_MODE:
      return { ...ataSuccess(), count: ACTIVE_OR_IDLE };
    case Ata.FLUSH_CACHE:
    case Ata.FLUSH_CACHE_EXT:
      return ataSuccess();
    case Ata.READ_SECTORS:
      return mediaResult(drive.read(lba, count || 0x100));
    case Ata.READ_SECTORS_EXT:
    case Ata.READ_DMA_EXT:
      return mediaResult(drive.read(lba, count || 0x10000));
    case Ata.WRITE_SECTORS:
      return mediaResult(drive.write(lba, count || 0x100, data));
    case Ata.WRITE_SECTORS_EXT:
    case Ata.WRITE_DMA_EXT:
      return mediaResult(drive.write(lba, count || 0x10000, data));
    default:
      return ataFailure();
  }
}

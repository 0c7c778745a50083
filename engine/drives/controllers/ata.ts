/** A SATA drive's command parser. */
import { NO_BYTES } from "../../efi/bytes.ts";
import {
  ATA_BUSY,
  Ata,
  type AtaCommand,
  AtaError,
  type AtaResult,
  ataFailure,
  ataSuccess,
  decodeSectorCommand,
  decodeTrimRanges,
  isSecurityCommand,
  MAX_28_BIT_SECTORS,
  PowerMode,
  TRIM_FEATURE,
} from "../../protocols/ata/commands.ts";
import { encodeIdentity } from "../../protocols/ata/identify.ts";
import { encodeLogDirectory, SmartLog } from "../../protocols/ata/smart.ts";
import { fromAta } from "../../protocols/security.ts";
import { NO_SECURITY } from "../ata-security.ts";
import type { DriveCore, MediaError } from "../core.ts";
import { canTrim, FIRMWARE_REVISION, modelOf, rotationOf } from "../profile.ts";
import { sanitizeDevice } from "./ata-sanitize.ts";
import { smart } from "./ata-smart.ts";

const SetFeature = { writeCacheOn: 0x02, transferMode: 0x03, writeCacheOff: 0x82 } as const;

/** What a drive that is being sanitized still takes. */
const WHILE_SANITIZING: readonly number[] = [
  Ata.IDENTIFY_DEVICE,
  Ata.CHECK_POWER_MODE,
  Ata.READ_LOG_EXT,
  Ata.SANITIZE_DEVICE,
  Ata.SECURITY_UNLOCK,
];

function identify({ profile, sectorCount, availableAta, tper, sanitizer, settings }: DriveCore): Uint8Array {
  return encodeIdentity({
    model: modelOf(profile),
    serial: profile.serial,
    firmware: FIRMWARE_REVISION,
    sectors: sectorCount,
    rotation: rotationOf(profile),
    trustedComputing: tper !== undefined,
    security: availableAta?.status() ?? NO_SECURITY,
    sanitize: sanitizer.methods,
    trim: canTrim(profile),
    smartEnabled: settings.smart,
    writeCache: settings.writeCache,
  });
}

function security(drive: DriveCore, command: AtaCommand): AtaResult {
  const ata = drive.availableAta;
  const unavailable = drive.ata ? "opal-active" : "unsupported";
  const reason = ata ? ata.execute(command) : unavailable;
  if (!reason) return ata?.erasing ? ATA_BUSY : ataSuccess();
  drive.emit({ type: "ata-refused", opcode: command.opcode, reason, triesLeft: ata?.triesLeft ?? 0 });
  return ataFailure();
}

function mediaResult(outcome: Uint8Array | MediaError | undefined): AtaResult {
  if (typeof outcome !== "string") return ataSuccess(outcome);
  return ataFailure(outcome === "out-of-range" ? AtaError.ID_NOT_FOUND : AtaError.ABORTED);
}

function setFeatures({ settings }: DriveCore, feature: number): AtaResult {
  if (feature === SetFeature.transferMode) return ataSuccess();
  if (feature !== SetFeature.writeCacheOn && feature !== SetFeature.writeCacheOff) return ataFailure();
  settings.writeCache = feature === SetFeature.writeCacheOn;
  return ataSuccess();
}

function setStandby({ settings }: DriveCore, standby: boolean): AtaResult {
  settings.standby = standby;
  return ataSuccess();
}

function executeOther(drive: DriveCore, command: AtaCommand): AtaResult {
  const { opcode, features = 0, count = 0, lba = 0, data = NO_BYTES } = command;
  switch (opcode) {
    case Ata.IDENTIFY_DEVICE:
      return ataSuccess(identify(drive));
    case Ata.CHECK_POWER_MODE:
      return { ...ataSuccess(), count: drive.settings.standby ? PowerMode.standby : PowerMode.activeOrIdle };
    // Linux resets a sleeping drive before its next command, which leaves it in standby.
    case Ata.SLEEP:
    case Ata.STANDBY:
    case Ata.STANDBY_IMMEDIATE:
      return setStandby(drive, true);
    case Ata.IDLE:
    case Ata.IDLE_IMMEDIATE:
      return setStandby(drive, false);
    case Ata.FLUSH_CACHE:
    case Ata.FLUSH_CACHE_EXT:
      return drive.ata?.status().locked ? ataFailure() : ataSuccess();
    case Ata.READ_NATIVE_MAX_ADDRESS:
      return { ...ataSuccess(), lba: Math.min(drive.sectorCount - 1, MAX_28_BIT_SECTORS) };
    case Ata.READ_NATIVE_MAX_ADDRESS_EXT:
      return { ...ataSuccess(), lba: drive.sectorCount - 1 };
    case Ata.READ_LOG_EXT:
      return lba === SmartLog.directory ? ataSuccess(encodeLogDirectory([])) : ataFailure();
    case Ata.DATA_SET_MANAGEMENT:
      return features & TRIM_FEATURE && canTrim(drive.profile) && data.length > 0
        ? mediaResult(drive.trim(decodeTrimRanges(data)))
        : ataFailure();
    case Ata.VENDOR_WRITE_SAME:
      return mediaResult(drive.writeSame({ lba, count: features * 0x10000 + count }, data));
    case Ata.VENDOR_COUNT_ALIKE:
      return { ...ataSuccess(), lba: drive.countAlike(lba) };
    case Ata.SET_FEATURES:
      return setFeatures(drive, features);
    case Ata.SMART:
      return smart(drive, command);
    case Ata.SANITIZE_DEVICE:
      return sanitizeDevice(drive, command);
    default:
      return ataFailure();
  }
}

export function executeAta(drive: DriveCore, command: AtaCommand): AtaResult {
  const { opcode } = command;
  if (drive.ata?.erasing) return ATA_BUSY;
  if (!WHILE_SANITIZING.includes(opcode) && drive.refusesWhileSanitizing()) return ataFailure();
  if (isSecurityCommand(opcode)) return security(drive, command);
  drive.ata?.otherCommand();
  const trusted = fromAta(command);
  if (trusted) {
    const outcome = drive.tper?.execute(trusted);
    return typeof outcome === "object" ? ataSuccess(outcome) : ataFailure();
  }
  const sectors = decodeSectorCommand(command);
  if (!sectors) return executeOther(drive, command);
  const { action, lba, count } = sectors;
  if (action === "write") return mediaResult(drive.write(lba, count, command.data));
  const result = mediaResult(drive.read(lba, count));
  return action === "verify" ? { ...result, data: NO_BYTES } : result;
}

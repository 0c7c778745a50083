/** A SATA drive's command parser. */
import type { Emit } from "../efi/flow.ts";
import {
  Ata,
  type AtaCommand,
  AtaError,
  type AtaResult,
  ataFailure,
  ataSuccess,
  isSecurityCommand,
  SECTOR_SIZE,
} from "../protocols/ata/commands.ts";
import { encodeIdentity } from "../protocols/ata/identify.ts";
import { type AtaSecurity, NO_SECURITY } from "./ata-security.ts";
import type { AtaRefusal, DriveEvent } from "./events.ts";
import type { Media } from "./media.ts";
import { type DriveProfile, FIRMWARE_REVISION } from "./profile.ts";

/** The parts of a drive that its controller drives. */
export interface DriveCore {
  readonly profile: DriveProfile;
  readonly media: Media;
  readonly security: AtaSecurity | undefined;
  readonly emit: Emit<DriveEvent>;
}

const SOLID_STATE = 1;

export function executeAta(drive: DriveCore, command: AtaCommand): AtaResult {
  if (isSecurityCommand(command.opcode)) {
    const refusal = drive.security ? drive.security.execute(command) : "unsupported";
    return refusal ? refuse(drive, command, refusal) : ataSuccess();
  }
  drive.security?.otherCommand();
  switch (command.opcode) {
    case Ata.IDENTIFY_DEVICE:
      return ataSuccess(identify(drive));
    case Ata.READ_SECTORS:
    case Ata.READ_SECTORS_EXT:
    case Ata.READ_DMA_EXT:
      return accessMedia(drive, command, "read");
    case Ata.WRITE_SECTORS:
    case Ata.WRITE_SECTORS_EXT:
    case Ata.WRITE_DMA_EXT:
      return accessMedia(drive, command, "write");
    default:
      return ataFailure();
  }
}

function refuse({ emit, security }: DriveCore, { opcode }: AtaCommand, reason: AtaRefusal): AtaResult {
  emit({ type: "ata-refused", opcode, reason, triesLeft: security?.triesLeft ?? 0 });
  return ataFailure();
}

function identify({ profile, media, security }: DriveCore): Uint8Array {
  return encodeIdentity({
    model: profile.model,
    serial: profile.serial,
    firmware: FIRMWARE_REVISION,
    sectors: media.sectorCount,
    rotation: profile.rpm ?? SOLID_STATE,
    trustedComputing: false,
    security: security?.status() ?? NO_SECURITY,
  });
}

function accessMedia(drive: DriveCore, command: AtaCommand, direction: "read" | "write"): AtaResult {
  const { opcode, lba = 0, data } = command;
  // A count of zero asks for the most that the command's count register could otherwise not express.
  const count = command.count || (opcode === Ata.READ_SECTORS || opcode === Ata.WRITE_SECTORS ? 0x100 : 0x10000);
  if (drive.security?.status().locked) return refuse(drive, command, "locked");
  if (!drive.media.holds(lba, count)) return ataFailure(AtaError.ID_NOT_FOUND);
  if (direction === "read") return ataSuccess(drive.media.read(lba, count));
  if (data?.length !== count * SECTOR_SIZE) return refuse(drive, command, "short-data");
  drive.media.write(lba, data);
  return ataSuccess();
}

import { sha256 } from "@noble/hashes/sha2.js";
import { concat, utf8 } from "../efi/bytes.ts";
import type { Bus } from "../protocols/link.ts";
import type { SanitizeMethod } from "../protocols/sanitize.ts";
import type { ResetType } from "../protocols/tcg/uids.ts";

/** A kind of drive, as data. The built-in ones are in disks/. */
export interface DriveProfile {
  readonly description?: string;
  readonly bus: Bus;
  /** A SCSI drive whose own plug is USB. */
  readonly usb?: boolean;
  readonly model: string;
  readonly serial: string;
  /** In units of 10⁹ bytes. */
  readonly capacityGB?: number;
  /** An NVMe drive is split into this many disks of equal size. */
  readonly namespaces?: number;
  /** Its volume comes with an update for the PC's firmware. */
  readonly firmwareUpdate?: boolean;
  /** Revolutions a minute. Absent for solid state. */
  readonly rpm?: number;
  /** Has the ATA Security feature set. */
  readonly ata?: boolean;
  /** How long SECURITY ERASE UNIT takes, and a sanitize by block erase or by one pass of overwriting. */
  readonly eraseMinutes?: number;
  readonly masterPassword?: string;
  readonly sanitize?: readonly SanitizeMethod[];
  /** The TCG security subsystem class. */
  readonly tcg?: "opal2" | "pyrite1" | "pyrite2";
  readonly blockSid?: boolean;
  /** It refuses Format NVM while SID is blocked. */
  readonly formatNeedsSid?: boolean;
  readonly msid?: string;
  /** Without one, a drive whose passwords are lost is lost too. */
  readonly psid?: string;
  readonly comId?: number;
  /** How long a Pyrite 2 drive says that a revert takes. */
  readonly blockEraseSeconds?: number;
  /** What locks a range, until somebody sets its LockOnReset. */
  readonly lockOnReset?: readonly ResetType[];
  /** For a TCG authority, 0 is no limit. */
  readonly tryLimits?: {
    readonly ata?: number;
    readonly sid?: number;
    readonly admin?: number;
    readonly user?: number;
  };
}

export const FIRMWARE_REVISION = "PL01";

const DEFAULT_CAPACITY_GB = 256;
const DEFAULT_ERASE_MINUTES = 2;
const DEFAULT_TRIES = 5;
const DEFAULT_COM_ID = 0x1000;

export function tryLimit(
  { tryLimits }: Pick<DriveProfile, "tryLimits">,
  whose: "ata" | "sid" | "admin" | "user",
): number {
  return tryLimits?.[whose] ?? DEFAULT_TRIES;
}

export function eraseSeconds({ eraseMinutes = DEFAULT_ERASE_MINUTES }: DriveProfile): number {
  return 60 * eraseMinutes;
}

export function isSolidState({ rpm }: DriveProfile): boolean {
  return rpm === undefined;
}

/** As ATA and SCSI report it, with 1 for solid state. */
export function rotationOf({ rpm = 1 }: DriveProfile): number {
  return rpm;
}

export function canTrim(profile: DriveProfile): boolean {
  return isSolidState(profile) && !profile.usb;
}

/** Every bus reports the model in ASCII. */
export function modelOf({ model }: DriveProfile): string {
  return model.replace(/[^ -~]/gu, "?");
}

export function msidOf({ msid, serial }: DriveProfile): string {
  return msid ?? serial;
}

/** Eight bytes in the IEEE's registered format, with a company number that no maker has. */
export function worldWideName({ model, serial }: DriveProfile): Uint8Array {
  return concat(Uint8Array.of(0x5f, 0xff, 0xff, 0xf0), sha256(utf8(model + serial)).subarray(0, 4));
}

export function comIdOf({ comId = DEFAULT_COM_ID }: DriveProfile): number {
  return comId;
}

/** The industry's rule for 512-byte sectors (IDEMA LBA1-03), which is why a "500 GB" drive has 976,773,168. */
export function sectorCount({ capacityGB = DEFAULT_CAPACITY_GB }: DriveProfile): number {
  return 97_696_368 + 1_953_504 * (capacityGB - 50);
}

/** Where each namespace lies on the media. The first has the id 1. */
export function namespacesOf(profile: DriveProfile): { start: number; sectors: number }[] {
  const { namespaces = 1 } = profile;
  const sectors = Math.floor(sectorCount(profile) / namespaces);
  return Array.from({ length: namespaces }, (_, i) => ({ start: i * sectors, sectors }));
}

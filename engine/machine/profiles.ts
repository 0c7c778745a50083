import nvmeOpal from "../../disks/nvme-opal.json" with { type: "json" };
import nvmePyrite1 from "../../disks/nvme-pyrite1.json" with { type: "json" };
import nvmePyrite2 from "../../disks/nvme-pyrite2.json" with { type: "json" };
import nvmeSplit from "../../disks/nvme-split.json" with { type: "json" };
import sataHdd from "../../disks/sata-hdd.json" with { type: "json" };
import sataOpal from "../../disks/sata-opal.json" with { type: "json" };
import sataPlain from "../../disks/sata-plain.json" with { type: "json" };
import sataSsd from "../../disks/sata-ssd.json" with { type: "json" };
import scsiOpal from "../../disks/scsi-opal.json" with { type: "json" };
import usbStick from "../../disks/usb-stick.json" with { type: "json" };
import usbUpdate from "../../disks/usb-update.json" with { type: "json" };
import type { DriveProfile } from "../drives/profile.ts";
import { InputError } from "../efi/input-error.ts";
import { didYouMean } from "../efi/suggest.ts";

/** The built-in profiles by name. */
export const PROFILES = {
  "sata-hdd": sataHdd,
  "sata-ssd": sataSsd,
  "sata-plain": sataPlain,
  "sata-opal": sataOpal,
  "nvme-opal": nvmeOpal,
  "nvme-pyrite1": nvmePyrite1,
  "nvme-pyrite2": nvmePyrite2,
  "scsi-opal": scsiOpal,
  "usb-stick": usbStick,
  "usb-update": usbUpdate,
  "nvme-split": nvmeSplit,
} as Readonly<Record<string, DriveProfile>>;

export const DEFAULT_DRIVES: readonly string[] = ["sata-hdd", "nvme-opal"];

export interface NamedProfile {
  readonly name: string;
  readonly profile: DriveProfile;
}

export function builtInProfile(wanted: string): NamedProfile {
  const found = Object.entries(PROFILES).find(([name]) => name === wanted.toLowerCase());
  if (!found) throw new InputError(`there is no drive profile "${wanted}"${didYouMean(wanted, Object.keys(PROFILES))}`);
  return { name: found[0], profile: found[1] };
}

const SERIAL_LENGTH = 20;

/** The profile under a name that is not taken: a second `sata-hdd` is `sata-hdd-2`, with a serial number of its own. */
export function distinct({ name, profile }: NamedProfile, taken: readonly string[]): NamedProfile {
  const isTaken = (wanted: string): boolean => taken.some((other) => other.toLowerCase() === wanted.toLowerCase());
  if (!isTaken(name)) return { name, profile };
  let copy = 2;
  while (isTaken(`${name}-${copy}`)) copy++;
  const suffix = `-${copy}`;
  const serial = profile.serial.slice(0, SERIAL_LENGTH - suffix.length) + suffix;
  return { name: name + suffix, profile: { ...profile, serial } };
}

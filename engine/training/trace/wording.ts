/** The words for things that the panel, the trace and the coach all speak of. */
import type { PcDifference } from "../../firmware/events.ts";
import type { PendingRequest } from "../../firmware/inspect.ts";
import type { DriveState } from "../../machine/bays.ts";
import type { Phase, Refusal } from "../../machine/events.ts";
import type { Obstacle } from "../../platform/files/open-path.ts";

export const PHASE_WORDS: Readonly<Record<Phase, string>> = {
  off: "Off",
  post: "POST (power-on self test)",
  prompt: "Boot prompt",
  setup: "Setup",
  shell: "Firmware shell",
  os: "OS running",
  sleep: "Asleep (S3)",
};

export const REQUEST_WORDS: Readonly<Record<PendingRequest["request"], string>> = {
  "set-user-password": "set user password",
  "set-master-password": "set master password",
  "enable-feature": "enable locking",
  "update-admin": "change admin password",
  "set-user": "set User1's password",
  "disable-user": "disable User1",
  "secure-erase": "erase securely",
  "admin-revert": "revert as admin",
  "psid-revert": "revert with the PSID",
  "enable-block-sid": "turn Block SID on",
  "disable-block-sid": "turn Block SID off",
  "confirm-enable": "ask before turning Block SID on",
  "trust-enable": "turn Block SID on without asking",
  "confirm-disable": "ask before turning Block SID off",
  "trust-disable": "turn Block SID off without asking",
};

export const REFUSAL_WORDS: Readonly<Record<Refusal, string>> = {
  disabled: "not enabled",
  "sid-blocked": "Block SID",
  "ata-password-set": "an ATA password is set",
  "opal-active": "Opal is active",
  unsupported: "no ATA Security",
  frozen: "frozen",
  locked: "locked",
  "tries-spent": "no tries left",
  "wrong-password": "wrong password",
  "no-user-password": "no user password is set",
  "master-at-maximum": "at Maximum the master only erases",
  "not-prepared": "no ERASE PREPARE just before",
  "short-data": "too little data",
  sanitizing: "a sanitize is running",
  "not-offered": "no such sanitize",
  "no-key": "no key to replace",
  "sanitize-frozen": "sanitize freeze lock",
};

export const OBSTACLE_WORDS: Readonly<Record<Obstacle, string>> = {
  "no-device": "there is no drive on that port",
  locked: "the drive is locked, so its partition table cannot be read",
  "no-partition": "the drive has no partition table, as after an erase",
  "other-partition": "the drive on that port has another partition than the one in the path",
  "no-file-system": "the partition has no file system",
  "no-file": "there is no such file",
  "bad-node": "only file names can follow a file system",
};

export function connectionWords({ profile, connection }: DriveState): string {
  if (!connection) return "detached";
  const bus = {
    direct: profile.usb ? "USB" : { sata: "SATA", nvme: "NVMe", scsi: "SAS" }[profile.bus],
    usb: "USB",
    "usb-basic": "basic USB",
  }[connection.via];
  return `on ${bus} port ${connection.port}`;
}

export const DIFFERENCE_WORDS: Readonly<Record<PcDifference, string>> = {
  "no-freeze-at-boot": "this PC does not freeze it",
  "no-freeze-on-wake": "this PC does not freeze it after sleep",
  "no-unlock-on-wake": "this PC does not unlock it after sleep",
  "no-block-sid-on-wake": "this PC sends no Block SID after sleep",
  "no-prompt-when-unlocked": "unlocked, so this PC does not ask",
  "no-prompt-with-shadow-mbr": "it has a shadow MBR, so this PC does not ask",
  "removal-needs-master": "this PC wants the master password for that",
  "password-too-long": "its password is too long for this PC's dialog",
};

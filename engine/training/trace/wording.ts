/** The words for things that the panel, the trace and the coach all speak of. */
import type { AtaRefusal } from "../../drives/events.ts";
import type { DriveRequest } from "../../firmware/events.ts";
import type { Phase, PowerAction } from "../../machine/events.ts";

export const PHASE_WORDS: Readonly<Record<Phase, string>> = {
  off: "Off",
  post: "POST (power-on self test)",
  prompt: "Boot prompt",
  setup: "Setup",
  os: "OS running",
  sleep: "Asleep (S3)",
};

export const POWER_WORDS: Readonly<Record<PowerAction, string>> = {
  "power-on": "Power on",
  "power-off": "Power off",
  reset: "Reset",
  sleep: "Sleep",
  wake: "Wake",
};

export const REQUEST_WORDS: Readonly<Record<DriveRequest, string>> = {
  "set-user-password": "set user password",
  "set-master-password": "set master password",
};

export const ATA_REFUSAL_WORDS: Readonly<Record<AtaRefusal, string>> = {
  unsupported: "no ATA Security",
  frozen: "frozen",
  locked: "locked",
  "tries-spent": "no tries left",
  "wrong-password": "wrong password",
  "no-user-password": "no user password is set",
  "master-at-maximum": "at Maximum the master only erases",
  "not-prepared": "no ERASE PREPARE just before",
  "short-data": "too little data",
};

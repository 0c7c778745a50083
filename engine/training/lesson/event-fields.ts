/** What the condition `event` can match: every type of event, its fields, and their values. The manual prints this list. */

import type { Status } from "../../efi/status.ts";
import { PC_DIFFERENCES } from "../../firmware/events.ts";
import { HDD_REQUESTS } from "../../firmware/hdd-password/records.ts";
import { OPAL_REQUESTS } from "../../firmware/opal-password/records.ts";
import { CREDENTIAL_KINDS, RIGHTS } from "../../firmware/users/records.ts";
import { KEYBOARDS } from "../../hii/keyboard.ts";
import type { MachineEvent, Phase, PowerAction } from "../../machine/events.ts";
import type { Obstacle } from "../../platform/files/open-path.ts";
import { SANITIZE_METHODS } from "../../protocols/sanitize.ts";
import { POWER_WORDS } from "../actions/power.ts";
import { OBSTACLE_WORDS, PHASE_WORDS } from "../trace/wording.ts";

/** These names are part of the lesson format. An event's other fields are not. */
export const FIELD_NAMES = [
  "action",
  "allowed",
  "authority",
  "by",
  "change",
  "credential",
  "deferred",
  "done",
  "drive",
  "exit",
  "handler",
  "method",
  "needs",
  "obstacle",
  "option",
  "pcr",
  "phase",
  "reason",
  "request",
  "result",
  "status",
  "triesLeft",
  "user",
  "what",
  "why",
] as const;

/** The words that a field can hold, or what kind of thing it holds. */
export type Values = readonly string[] | "a drive" | "a number" | "any text";

const drive = "a drive";
const BOOLEAN = ["true", "false"] as const;
const phase = Object.keys(PHASE_WORDS) as Phase[];
const request = [...HDD_REQUESTS, ...OPAL_REQUESTS] as const;
const status = [
  "SUCCESS",
  "INVALID_PARAMETER",
  "UNSUPPORTED",
  "BAD_BUFFER_SIZE",
  "NOT_READY",
  "DEVICE_ERROR",
  "WRITE_PROTECTED",
  "OUT_OF_RESOURCES",
  "VOLUME_CORRUPTED",
  "VOLUME_FULL",
  "NOT_FOUND",
  "ACCESS_DENIED",
  "NO_MAPPING",
  "NOT_STARTED",
  "ALREADY_STARTED",
  "SECURITY_VIOLATION",
  "WARN_DELETE_FAILURE",
] as const satisfies readonly Status[];
const ATA_REASONS = [
  "unsupported",
  "opal-active",
  "frozen",
  "locked",
  "tries-spent",
  "wrong-password",
  "no-user-password",
  "master-at-maximum",
  "not-prepared",
  "short-data",
] as const;
const TCG_REASONS = ["wrong-password", "disabled", "sid-blocked", "tries-spent", "ata-password-set"] as const;
const ERASE_REASONS = ["not-offered", "sanitize-frozen", "sid-blocked", "no-key"] as const;
const REASONS = [...new Set([...ATA_REASONS, ...TCG_REASONS, ...ERASE_REASONS, "sanitizing" as const])];

const numbered = (name: string, count: number): string[] => Array.from({ length: count }, (_, i) => `${name}${i + 1}`);

type EventOf<Type> = Extract<MachineEvent, { type: Type }>;
/** Bytes cannot be matched. */
type FieldOf<Type> = {
  [Field in keyof EventOf<Type> & (typeof FIELD_NAMES)[number]]: EventOf<Type>[Field] extends Uint8Array
    ? never
    : Field;
}[keyof EventOf<Type> & (typeof FIELD_NAMES)[number]];

const FIELDS = {
  power: { action: Object.keys(POWER_WORDS) as PowerAction[], by: ["user", "software"] },
  phase: { phase },
  bench: { phase },
  "key-misread": {},
  "bridge-dropped": { drive },
  "shell-command": { exit: "a number" },
  command: { drive, reason: REASONS },
  "tcg-exchange": { drive, reason: REASONS },
  "variable-written": { status },
  lockbox: { action: ["save", "update", "restore"], status },

  "ata-refused": { drive, reason: ATA_REASONS, triesLeft: "a number" },
  "tcg-refused": {
    drive,
    authority: ["SID", "PSID", ...numbered("Admin", 4), ...numbered("User", 8)],
    reason: TCG_REASONS,
    triesLeft: "a number",
  },
  "media-refused": { drive, reason: ["locked", "sanitizing"] },
  "erase-refused": { drive, reason: ERASE_REASONS },
  "sanitize-started": { drive, method: SANITIZE_METHODS },
  "erase-started": { drive },
  "erase-interrupted": { drive },
  "media-erased": {
    drive,
    by: ["ata-erase", "nvme-format", "genkey", "revert", "revert-sp", "sanitize"],
  },
  "revert-kept-data": { drive, why: ["asked-to", "never-activated", "cannot-erase"] },

  "request-changed": { drive, request },
  "request-dropped": { drive, request, reason: ["frozen", "locked", "unsupported"] },
  "request-started": { drive, request },
  "request-ended": { drive, request, done: BOOLEAN },
  "presence-ended": { done: BOOLEAN },
  "unlock-started": { drive },
  "unlock-ended": { drive, done: BOOLEAN },
  "password-encoded": { drive },
  "pc-differs": { drive, what: PC_DIFFERENCES },
  "hash-checked": { drive, result: ["match", "mismatch", "no-hash"] },
  "attempt-failed": { drive, triesLeft: "a number" },
  "setup-password": { what: ["set", "removed", "cleared-by-jumper"] },
  "setup-password-wrong": { triesLeft: "a number" },
  "setup-password-refused": { why: ["length", "classes", "repeat", "run", "history"] },
  "end-of-dxe": {},

  "boot-options-changed": { change: ["added", "deleted", "reordered"] },
  "option-failed": { option: "any text", drive, obstacle: Object.keys(OBSTACLE_WORDS) as Obstacle[], status },
  "option-started": { option: "any text", drive },
  "image-judged": { option: "any text", handler: ["Image check", "User policy", "Measurement"], status },
  "image-deferred": {},
  "load-policy": { user: "any text", allowed: BOOLEAN, deferred: BOOLEAN },
  "user-identified": { user: "any text", by: ["password", "card", "password,card", "card,password", ""] },
  "credential-refused": {
    credential: CREDENTIAL_KINDS,
    why: ["wrong", "blocked", "puk-spent", "absent", "other-card"],
    triesLeft: "a number",
  },
  "user-changed": {
    user: "any text",
    change: ["created", "deleted", "edited", "renamed", "default", "revoked", ...CREDENTIAL_KINDS],
  },
  "user-refused": { needs: RIGHTS, why: ["last-profile", "own-profile", "last-manager"], status },
  "users-cleared": {},
  "card-pin-set": { by: ["pin", "puk"] },
  "card-command": {},
  "card-unlock": { drive, what: ["wrapped", "opened", "absent", "refused", "outdated", "revoked"] },
  "layout-set": { what: KEYBOARDS },
  measured: { pcr: "a number", what: "any text", status },
  "pcr-changed": { pcr: "a number", what: "any text" },
  "security-report": {},
  "flash-opened": { done: BOOLEAN },
  "firmware-update": { what: ["locked", "damaged", "started", "finished"] },
} as const satisfies { readonly [Type in MachineEvent["type"]]: { readonly [Field in FieldOf<Type>]: Values } };

type Fields = typeof FIELDS;

/** The words that an event's field can hold and the list lacks. Free text has no such words. */
type Lacking<Held, Listed> = string extends Held
  ? never
  : Exclude<Extract<Held, string>, Listed extends readonly (infer Word)[] ? Word : never>;
type Unlisted = {
  [Type in keyof Fields]: {
    [Field in keyof Fields[Type] & keyof EventOf<Type>]: Lacking<EventOf<Type>[Field], Fields[Type][Field]>;
  }[keyof Fields[Type] & keyof EventOf<Type>];
}[keyof Fields];

/** This does not compile while an event has a field or a word that the list lacks. */
export const EVENT_FIELDS: Readonly<Record<MachineEvent["type"], Readonly<Record<string, Values>>>> =
  FIELDS satisfies Record<Unlisted, never>;

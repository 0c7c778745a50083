/** The variables that we know, in words. */

import { chunks, fromAscii, hasBit, hex, readLe } from "../efi/bytes.ts";
import { pathText } from "../efi/device-path.ts";
import type { Guid } from "../efi/guid.ts";
import { decodeLoadOption } from "../efi/load-option.ts";
import { plural } from "../efi/text.ts";
import { GLOBAL_VARIABLES, type Variable } from "../platform/variables.ts";
import { ADMIN_PASSWORD_GUID } from "./admin-password/vault.ts";
import { CARD_KEYS_GUID, describeCardKey } from "./card-unlock/records.ts";
import { FLASH_REQUEST } from "./flash-update/lock.ts";
import { describeHashRecords, describeRequestRecords, HDD_HASH_VARIABLE } from "./hdd-password/records.ts";
import { LAYOUT_VARIABLE, layoutFrom } from "./keyboard/record.ts";
import { BASELINE_GUID } from "./measured-boot/baseline.ts";
import { decodeRequestRecords, OPAL_REQUEST_VARIABLE } from "./opal-password/records.ts";
import { decodeFlags, decodeMailbox, operationOf, Policy, PRESENCE_VARIABLE } from "./physical-presence/records.ts";
import { decodeProfile, policyWords, USERS_GUID } from "./users/records.ts";

const SECURITY_DATABASES: Guid = "d719b2cb-3d3a-4596-a3bc-dad00e67656f";
const SIGNATURE_LIST_HEADER = 28;

function signatureCount(data: Uint8Array): string[] {
  let count = 0;
  for (let at = 0; readLe(data, at + 16, 4) >= SIGNATURE_LIST_HEADER; at += readLe(data, at + 16, 4)) {
    const [size, header, each] = [readLe(data, at + 16, 4), readLe(data, at + 20, 4), readLe(data, at + 24, 4)];
    count += each ? Math.floor((size - SIGNATURE_LIST_HEADER - header) / each) : 0;
  }
  return [`Secure Boot: ${plural(count, "certificate or hash", "certificates or hashes")}`];
}

function mailbox(data: Uint8Array): string[] {
  const { request, lastRequest, response } = decodeMailbox(data);
  const name = (code: number): string => (code === 0 ? "none" : (operationOf(code) ?? `operation ${code}`));
  return [`pending: ${name(request)}; last: ${name(lastRequest)}, with response 0x${hex(response)}`];
}

function policy(data: Uint8Array): string[] {
  const says = (bit: keyof typeof Policy): string => (hasBit(decodeFlags(data), Policy[bit]) ? "yes" : "no");
  return [
    `send Block SID: ${says("blockSid")}; ask before turning it on: ${says("confirmEnable")}, off: ${says("confirmDisable")}`,
  ];
}

function bootOption(data: Uint8Array): string[] {
  const { active, description, path } = decodeLoadOption(data);
  return [`"${description}"${active ? "" : ", inactive"}: ${pathText(path)}`];
}

function userProfile(data: Uint8Array): string[] {
  const { name, policy, rights } = decodeProfile(0, data);
  return [`"${name}", identified by ${policyWords(policy)}; rights: ${rights.join(", ") || "none"}`];
}

const KNOWN: readonly [guid: Guid, name: RegExp, describe: (data: Uint8Array) => string[]][] = [
  [HDD_HASH_VARIABLE.guid, /^HddPassword$/, describeHashRecords],
  [HDD_HASH_VARIABLE.guid, /^HddPasswordRequest$/, describeRequestRecords],
  [
    OPAL_REQUEST_VARIABLE.guid,
    /^OpalRequest$/,
    (data) =>
      decodeRequestRecords(data).map(
        ({ path, requests, keepUserData }) =>
          `${pathText(path)}: ${requests.join(", ") || "nothing"}${keepUserData ? "; keep user data" : ""}`,
      ),
  ],
  [PRESENCE_VARIABLE.guid, /^Tcg2PhysicalPresence$/, mailbox],
  [PRESENCE_VARIABLE.guid, /^Tcg2PhysicalPresenceFlags$/, policy],
  [ADMIN_PASSWORD_GUID, /^Password$/, () => ["the Setup password's PBKDF2 hash and salt"]],
  [ADMIN_PASSWORD_GUID, /^Password\d{4}$/, () => ["the hash and salt of one of the last five Setup passwords"]],
  [
    ADMIN_PASSWORD_GUID,
    /^PasswordLast$/,
    (data) => [`the newest Setup password is in history slot ${readLe(data, 0, 4)}`],
  ],
  [USERS_GUID, /^User\d{4}$/, userProfile],
  [FLASH_REQUEST.guid, /^FlashOpenRequest$/, () => ["ask at the next boot whether the flash may stay writable"]],
  [CARD_KEYS_GUID, /^CardKey\d{4}$/, describeCardKey],
  [LAYOUT_VARIABLE.guid, /^KeyboardLayout$/, (data) => [`layout ${layoutFrom(data)}`]],
  [BASELINE_GUID, /^Measured/, () => ["what earlier boots measured, for the Measured Boot form"]],
  [GLOBAL_VARIABLES, /^(Platform)?Lang$/, (data) => [`language ${fromAscii(data)}`]],
  [GLOBAL_VARIABLES, /^Timeout$/, (data) => [plural(readLe(data, 0, 2), "second")]],
  [
    GLOBAL_VARIABLES,
    /^Boot(Order|Next)$/,
    (data) => [
      chunks(data, 2)
        .map((number) => `Boot${hex(readLe(number, 0, 2), 4)}`)
        .join(", "),
    ],
  ],
  [GLOBAL_VARIABLES, /^Boot[\dA-F]{4}$/, bootOption],
  [GLOBAL_VARIABLES, /^(ConIn|ConOut|ErrOut)$/, (data) => [pathText(data)]],
  [GLOBAL_VARIABLES, /^(PK|KEK)$/, signatureCount],
  [SECURITY_DATABASES, /^db[xt]?$/, signatureCount],
];

/** Empty for a variable that we do not know. */
export function describeVariable({ name, guid, data }: Variable): string[] {
  return KNOWN.find(([knownGuid, pattern]) => knownGuid === guid && pattern.test(name))?.[2](data) ?? [];
}

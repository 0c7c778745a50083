/** What `hdparm -I` prints: the Security section as the real one has it, and of the rest what bears on erasing. */

import {
  decodeIdentity,
  type Identity,
  identityChecksum,
  MAX_TRIM_SECTORS,
  type SecurityStatus,
} from "../../../protocols/ata/identify.ts";
import { SECTOR_SIZE } from "../../../protocols/sectors.ts";

function securitySection(security: SecurityStatus): string[] {
  if (!security.supported) return [];
  const flag = (set: boolean, name: string): string => `\t${set ? "" : "not"}\t${name}`;
  return [
    "Security: ",
    `\tMaster password revision code = ${security.masterIdentifier}`,
    flag(true, "supported"),
    flag(security.enabled, "enabled"),
    flag(security.locked, "locked"),
    flag(security.frozen, "frozen"),
    flag(security.expired, "expired: security count"),
    flag(security.enhancedErase, "supported: enhanced erase"),
    ...(security.enabled ? [`\tSecurity level ${security.maximum ? "maximum" : "high"}`] : []),
    `\t${security.eraseMinutes}min for SECURITY ERASE UNIT. ${security.enhancedEraseMinutes}min for ENHANCED SECURITY ERASE UNIT.`,
  ];
}

function featuresSection({ security, trustedComputing, sanitize, trim }: Identity): string[] {
  const features = {
    "Trusted Computing feature set": trustedComputing,
    "SANITIZE feature set": sanitize.length > 0,
    "CRYPTO_SCRAMBLE_EXT command": sanitize.includes("crypto"),
    "OVERWRITE_EXT command": sanitize.includes("overwrite"),
    "BLOCK_ERASE_EXT command": sanitize.includes("block"),
    [`Data Set Management TRIM supported (limit ${MAX_TRIM_SECTORS} blocks)`]: trim,
    "Deterministic read ZEROs after TRIM": trim,
  };
  const lines = Object.entries(features).flatMap(([name, has]) => (has ? `\t   *\t${name}` : []));
  if (security.supported) lines.unshift(`\t   ${security.enabled ? "*" : " "}\tSecurity Mode feature set`);
  return lines.length > 0 ? ["Commands/features:", ...lines] : [];
}

export function identifyReport(data: Uint8Array): string[] {
  const identity = decodeIdentity(data);
  const { model, serial, firmware, sectors, rotation, security } = identity;
  const bytes = sectors * SECTOR_SIZE;
  return [
    "",
    "ATA device, with non-removable media",
    `\tModel Number:       ${model}`,
    `\tSerial Number:      ${serial}`,
    `\tFirmware Revision:  ${firmware}`,
    "Configuration:",
    `\tLBA48  user addressable sectors: ${String(sectors).padStart(11)}`,
    `\tdevice size with M = 1000*1000: ${String(Math.floor(bytes / 1e6)).padStart(11)} MBytes (${Math.floor(bytes / 1e9)} GB)`,
    `\tNominal Media Rotation Rate: ${rotation === 1 ? "Solid State Device" : rotation}`,
    ...featuresSection(identity),
    ...securitySection(security),
    `Checksum: ${identityChecksum(data)}`,
  ];
}

/** What `hdparm -I` prints: the Security section as the real one has it, and of the rest only the head. */
import { SECTOR_SIZE } from "../../protocols/ata/commands.ts";
import { decodeIdentity, identityChecksum, type SecurityStatus } from "../../protocols/ata/identify.ts";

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

export function identifyReport(data: Uint8Array): string[] {
  const { model, serial, firmware, sectors, rotation, trustedComputing, security } = decodeIdentity(data);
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
    ...(trustedComputing ? ["Commands/features:", "\t   *\tTrusted Computing feature set"] : []),
    ...securitySection(security),
    `Checksum: ${identityChecksum(data)}`,
  ];
}

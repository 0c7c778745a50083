/** ATA, NVMe and SCSI commands in words. */
import { hex, readBe } from "../../efi/bytes.ts";
import {
  Ata,
  type AtaCommand,
  AtaError,
  decodePasswordBlock,
  isBusy,
  isSecurityCommand,
} from "../../protocols/ata/commands.ts";
import { AtaSanitize } from "../../protocols/ata/sanitize.ts";
import { securityCommandOf, succeeded, type Transfer } from "../../protocols/link.ts";
import { NvmeAdmin, NvmeIo, NvmeStatus, opcodeOf, statusCode } from "../../protocols/nvme/commands.ts";
import { Scsi, Sense, senseOf } from "../../protocols/scsi/commands.ts";
import { ComId, type SecurityCommand, SecurityProtocol } from "../../protocols/security.ts";

export function nameIn(constants: Readonly<Record<string, number>>, value: number): string {
  return (
    Object.entries(constants)
      .find(([, each]) => each === value)?.[0]
      .replaceAll("_", " ") ?? `${hex(value, 2)}h`
  );
}

function ataCommandName(opcode: number): string {
  return nameIn(Ata, opcode).replace("SECURITY ", "");
}

/** The command's name in its own bus's specification. */
function commandName(transfer: Transfer): string {
  if (transfer.bus === "sata") {
    const { opcode, features = 0 } = transfer.command;
    return opcode === Ata.SANITIZE_DEVICE ? `SANITIZE ${nameIn(AtaSanitize, features)}` : ataCommandName(opcode);
  }
  if (transfer.bus === "scsi") return nameIn(Scsi, readBe(transfer.command.cdb, 0, 1));
  return nameIn(transfer.command.queue === "admin" ? NvmeAdmin : NvmeIo, opcodeOf(transfer.command));
}

function describePasswordCommand({ opcode, data }: AtaCommand): string {
  if (!data) return ataCommandName(opcode);
  const { master, maximum } = decodePasswordBlock(data);
  const level = opcode === Ata.SECURITY_SET_PASSWORD && !master ? `, ${maximum ? "Maximum" : "High"}` : "";
  return `${ataCommandName(opcode)} ${master ? "master" : "user"}${level}`;
}

export function isBlockSid(command: SecurityCommand | undefined): command is SecurityCommand {
  return (
    command?.direction === "send" &&
    command.protocol === SecurityProtocol.tcgManagement &&
    command.comId === ComId.blockSid
  );
}

/** Such as `SET PASSWORD user, Maximum`. */
export function describeCommand(transfer: Transfer): string {
  const security = securityCommandOf(transfer);
  if (security?.protocol === SecurityProtocol.information) return "List of security protocols";
  if (security?.protocol === SecurityProtocol.tcg && security.comId === ComId.discovery) return "Level 0 Discovery";
  if (isBlockSid(security)) return "Block SID";
  const isPasswordCommand = transfer.bus === "sata" && isSecurityCommand(transfer.command.opcode);
  return isPasswordCommand ? describePasswordCommand(transfer.command) : commandName(transfer);
}

export function describeResult(transfer: Transfer): string {
  if (succeeded(transfer)) return transfer.bus === "sata" && isBusy(transfer.result) ? "busy" : "ok";
  if (transfer.bus === "sata") return nameIn(AtaError, transfer.result.error).toLowerCase();
  return (
    transfer.bus === "nvme"
      ? nameIn(NvmeStatus, statusCode(transfer.result.status))
      : nameIn(Sense, senseOf(transfer.result))
  ).toLowerCase();
}

const NVME_ERASES: readonly number[] = [NvmeAdmin.FORMAT_NVM, NvmeAdmin.SANITIZE];

/** It changes a drive's security, rather than asking about it or moving data. */
export function changesSecurity(transfer: Transfer): boolean {
  if (securityCommandOf(transfer)?.direction === "send") return true;
  const { bus, command } = transfer;
  if (bus === "scsi") return command.cdb[0] === Scsi.SANITIZE;
  if (bus === "nvme") return command.queue === "admin" && NVME_ERASES.includes(opcodeOf(command));
  return isSecurityCommand(command.opcode) || (command.opcode === Ata.SANITIZE_DEVICE && Boolean(command.features));
}

/** It brought sectors back from the drive. */
export function readsSectors(transfer: Transfer): boolean {
  return succeeded(transfer) && /^READ(?! (LOG|CAPACITY|NATIVE))/.test(commandName(transfer));
}

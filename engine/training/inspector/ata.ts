/** ATA registers, the password block and IDENTIFY DEVICE data (ACS-3). */
import { be, hasBit, NO_BYTES } from "../../efi/bytes.ts";
import { plural } from "../../efi/text.ts";
import {
  ATA_PASSWORD_SIZE,
  Ata,
  type AtaCommand,
  type AtaResult,
  isSecurityCommand,
} from "../../protocols/ata/commands.ts";
import { decodeIdentity } from "../../protocols/ata/identify.ts";
import { fromAta } from "../../protocols/security.ts";
import { nameIn } from "../trace/commands.ts";
import { type Field, FieldCutter, flags, inHex, type Section } from "./fields.ts";
import { protocolName } from "./security.ts";

const STATUS = flags({ 0: "error", 3: "data request", 4: "seek complete", 5: "fault", 6: "ready", 7: "busy" });
const ERROR = flags({ 2: "aborted", 4: "ID not found", 6: "uncorrectable", 7: "interface CRC" });
const SECURITY = flags({
  0: "supported",
  1: "enabled",
  2: "locked",
  3: "frozen",
  4: "count expired",
  5: "enhanced erase",
  8: "Maximum",
});

function register(name: string, size: number, content: number, value = String(content)): Field {
  return { name, value, bytes: be(size, content) };
}

export function ataRegisters(command: AtaCommand): Section {
  const { opcode, features = 0, count = 0, lba = 0 } = command;
  const security = fromAta(command);
  return {
    title: "ATA registers",
    fields: [
      register("Command", 1, opcode, nameIn(Ata, opcode)),
      register("Features", 2, features, security && `protocol ${protocolName(security.protocol)}`),
      register("Count", 2, count),
      register("LBA", 6, lba, security && `ComID ${inHex(security.comId)}`),
    ],
  };
}

export function ataOutcome({ status, error }: AtaResult): Section {
  return {
    title: "ATA registers, returned",
    fields: [register("Status", 1, status, STATUS(status)), register("Error", 1, error, ERROR(error))],
  };
}

function passwordBlock(opcode: number, data: Uint8Array): Section {
  const block = new FieldCutter(data);
  const sets = opcode === Ata.SECURITY_SET_PASSWORD;
  const control = (word: number): string => {
    const whose = hasBit(word, 0) ? "master password" : "user password";
    if (opcode === Ata.SECURITY_ERASE_UNIT) return `${whose}, ${hasBit(word, 1) ? "enhanced" : "normal"} erase`;
    return sets && !hasBit(word, 0) ? `${whose}, ${hasBit(word, 8) ? "Maximum" : "High"}` : whose;
  };
  return {
    title: "Password block",
    fields: [
      block.le("Control", 0, 2, control),
      block.secret("Password", 2, ATA_PASSWORD_SIZE),
      ...(sets ? [block.le("Master identifier", 34, 2, inHex)] : []),
    ],
  };
}

function identifyData(data: Uint8Array): Section {
  const { model, serial, sectors, trustedComputing, security } = decodeIdentity(data);
  const words = new FieldCutter(data);
  const word = (index: number, name: string, value: string, count = 1): Field =>
    words.field(`${name} (word ${index})`, index * 2, count * 2, value);
  const minutes = (count: number): string => (count ? plural(count, "minute") : "not given");
  return {
    title: "IDENTIFY DEVICE data",
    fields: [
      word(10, "Serial", serial.trim(), 10),
      word(27, "Model", model.trim(), 20),
      word(48, "Trusted Computing", trustedComputing ? "yes" : "no"),
      word(82, "Security supported", security.supported ? "yes" : "no"),
      words.le("Security enabled (word 85)", 85 * 2, 2, (value) => (hasBit(value, 1) ? "yes" : "no")),
      word(89, "Erase", minutes(security.eraseMinutes)),
      word(90, "Enhanced erase", minutes(security.enhancedEraseMinutes)),
      word(92, "Master identifier", inHex(security.masterIdentifier)),
      word(100, "Sectors", String(sectors), 4),
      words.le("Security status (word 128)", 128 * 2, 2, SECURITY),
    ],
  };
}

/** Undefined for data that is not the ATA command set's own. */
export function ataData({ opcode, data = NO_BYTES }: AtaCommand, received: Uint8Array): Section | undefined {
  if (isSecurityCommand(opcode) && data.length > 0) return passwordBlock(opcode, data);
  return opcode === Ata.IDENTIFY_DEVICE && received.length > 0 ? identifyData(received) : undefined;
}

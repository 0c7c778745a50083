import { hex } from "../../efi/bytes.ts";
import { Ata, type AtaCommand, decodePasswordBlock, isSecurityCommand } from "../../protocols/ata/commands.ts";

export function ataCommandName(opcode: number): string {
  const name = Object.entries(Ata).find(([, value]) => value === opcode)?.[0];
  return name?.replace("SECURITY_", "").replaceAll("_", " ") ?? `ATA command ${hex(opcode, 2)}h`;
}

/** Such as `SET PASSWORD user, Maximum`. */
export function describeAta({ opcode, data }: AtaCommand): string {
  const name = ataCommandName(opcode);
  if (!isSecurityCommand(opcode) || !data) return name;
  const { master, maximum } = decodePasswordBlock(data);
  const level = opcode === Ata.SECURITY_SET_PASSWORD && !master ? `, ${maximum ? "Maximum" : "High"}` : "";
  return `${name} ${master ? "master" : "user"}${level}`;
}

/** IF-SEND and IF-RECV, and how each bus carries them (TCG Storage Interface Interactions). */

import { alignUp, be, hasBit, layout, NO_BYTES, padded, readBe } from "../efi/bytes.ts";
import { Ata, type AtaCommand } from "./ata/commands.ts";
import { dword, NvmeAdmin, type NvmeCommand, nvmeCommand, opcodeOf } from "./nvme/commands.ts";
import { Scsi, type ScsiCommand } from "./scsi/commands.ts";
import { SECTOR_SIZE } from "./sectors.ts";

export const SecurityProtocol = { information: 0, tcg: 1, tcgManagement: 2 } as const;

/** What stands in a ComID's place in commands that are not part of a session. */
export const ComId = { protocolList: 0, certificate: 1, discovery: 1, tperReset: 4, blockSid: 5 } as const;

export interface SecurityCommand {
  readonly direction: "send" | "receive";
  readonly protocol: number;
  readonly comId: number;
  /** In bytes. */
  readonly length: number;
  /** Empty for a receive. */
  readonly data: Uint8Array;
}

function inSectors({ direction, length, data }: SecurityCommand): { sectors: number; data?: Uint8Array } {
  const size = alignUp(length, SECTOR_SIZE);
  return { sectors: size / SECTOR_SIZE, data: direction === "send" ? padded(data, size) : undefined };
}

export function toAta(command: SecurityCommand): AtaCommand {
  const { sectors, data } = inSectors(command);
  const opcode = command.direction === "send" ? Ata.TRUSTED_SEND : Ata.TRUSTED_RECEIVE;
  return {
    opcode,
    features: command.protocol,
    count: sectors & 0xff,
    lba: (command.comId << 8) | (sectors >> 8),
    data,
  };
}

export function fromAta({
  opcode,
  features = 0,
  count = 0,
  lba = 0,
  data = NO_BYTES,
}: AtaCommand): SecurityCommand | undefined {
  const sends = opcode === Ata.TRUSTED_SEND || opcode === Ata.TRUSTED_SEND_DMA;
  if (!sends && opcode !== Ata.TRUSTED_RECEIVE && opcode !== Ata.TRUSTED_RECEIVE_DMA) return undefined;
  const length = (((lba & 0xff) << 8) | (count & 0xff)) * SECTOR_SIZE;
  return {
    direction: sends ? "send" : "receive",
    protocol: features & 0xff,
    comId: (lba >> 8) & 0xffff,
    length,
    data: data.subarray(0, length),
  };
}

export function toNvme(command: SecurityCommand): NvmeCommand {
  const { sectors, data } = inSectors(command);
  const opcode = command.direction === "send" ? NvmeAdmin.SECURITY_SEND : NvmeAdmin.SECURITY_RECEIVE;
  return nvmeCommand(
    "admin",
    opcode,
    { 10: command.protocol * 2 ** 24 + (command.comId << 8), 11: sectors * SECTOR_SIZE },
    data,
  );
}

export function fromNvme(command: NvmeCommand): SecurityCommand | undefined {
  const sends = opcodeOf(command) === NvmeAdmin.SECURITY_SEND;
  if (command.queue !== "admin" || (!sends && opcodeOf(command) !== NvmeAdmin.SECURITY_RECEIVE)) return undefined;
  const [target, length] = [dword(command, 10), dword(command, 11)];
  const data = (command.data ?? NO_BYTES).subarray(0, length);
  return {
    direction: sends ? "send" : "receive",
    protocol: target >>> 24,
    comId: (target >>> 8) & 0xffff,
    length,
    data,
  };
}

/** With this bit, the length counts blocks of 512 bytes instead of bytes. */
const INC_512 = 7;

export function toScsi(command: SecurityCommand): ScsiCommand {
  const { sectors, data } = inSectors(command);
  const opcode = command.direction === "send" ? Scsi.SECURITY_PROTOCOL_OUT : Scsi.SECURITY_PROTOCOL_IN;
  return {
    cdb: layout(12, { 0: [opcode, command.protocol], 2: be(2, command.comId), 4: [1 << INC_512], 6: be(4, sectors) }),
    data,
  };
}

export function fromScsi({ cdb, data = NO_BYTES }: ScsiCommand): SecurityCommand | undefined {
  const sends = cdb[0] === Scsi.SECURITY_PROTOCOL_OUT;
  if (!sends && cdb[0] !== Scsi.SECURITY_PROTOCOL_IN) return undefined;
  const length = readBe(cdb, 6, 4) * (hasBit(readBe(cdb, 4, 1), INC_512) ? SECTOR_SIZE : 1);
  return {
    direction: sends ? "send" : "receive",
    protocol: readBe(cdb, 1, 1),
    comId: readBe(cdb, 2, 2),
    length,
    data: data.subarray(0, length),
  };
}

export function encodeProtocolList(protocols: readonly number[]): Uint8Array {
  return layout(8 + protocols.length, { 6: be(2, protocols.length), 8: protocols });
}

export function decodeProtocolList(data: Uint8Array): number[] {
  return [...data.subarray(8, 8 + readBe(data, 6, 2))];
}

/** ATA commands as their registers, and the data block of the Security feature set. */

import { alignUp, bits, chunks, concat, hasBit, layout, le, NO_BYTES, padded, readLe } from "../../efi/bytes.ts";
import type { SectorSpan } from "../sectors.ts";
import { SECTOR_SIZE } from "../sectors.ts";

export const MAX_28_BIT_SECTORS = 0x0fff_ffff;

export const Ata = {
  DATA_SET_MANAGEMENT: 0x06,
  READ_SECTORS: 0x20,
  READ_SECTORS_EXT: 0x24,
  READ_DMA_EXT: 0x25,
  READ_NATIVE_MAX_ADDRESS_EXT: 0x27,
  READ_LOG_EXT: 0x2f,
  WRITE_SECTORS: 0x30,
  WRITE_SECTORS_EXT: 0x34,
  WRITE_DMA_EXT: 0x35,
  READ_VERIFY_SECTORS: 0x40,
  READ_VERIFY_SECTORS_EXT: 0x42,
  TRUSTED_RECEIVE: 0x5c,
  TRUSTED_RECEIVE_DMA: 0x5d,
  TRUSTED_SEND: 0x5e,
  TRUSTED_SEND_DMA: 0x5f,
  /** In the range that is left to vendors. Features and Count hold the number of sectors, and the data is one sector. */
  VENDOR_WRITE_SAME: 0x8a,
  /** Answers in the LBA register how many sectors, from the given one on, are known to read alike. */
  VENDOR_COUNT_ALIKE: 0x8b,
  SMART: 0xb0,
  SANITIZE_DEVICE: 0xb4,
  READ_DMA: 0xc8,
  WRITE_DMA: 0xca,
  STANDBY_IMMEDIATE: 0xe0,
  IDLE_IMMEDIATE: 0xe1,
  STANDBY: 0xe2,
  IDLE: 0xe3,
  CHECK_POWER_MODE: 0xe5,
  SLEEP: 0xe6,
  FLUSH_CACHE: 0xe7,
  FLUSH_CACHE_EXT: 0xea,
  IDENTIFY_DEVICE: 0xec,
  SET_FEATURES: 0xef,
  SECURITY_SET_PASSWORD: 0xf1,
  SECURITY_UNLOCK: 0xf2,
  SECURITY_ERASE_PREPARE: 0xf3,
  SECURITY_ERASE_UNIT: 0xf4,
  SECURITY_FREEZE_LOCK: 0xf5,
  SECURITY_DISABLE_PASSWORD: 0xf6,
  READ_NATIVE_MAX_ADDRESS: 0xf8,
} as const;

/** What CHECK POWER MODE answers. */
export const PowerMode = { standby: 0x00, activeOrIdle: 0xff } as const;

export interface AtaCommand {
  readonly opcode: number;
  readonly features?: number;
  readonly count?: number;
  readonly lba?: number;
  /** What the host writes. */
  readonly data?: Uint8Array;
}

export interface AtaResult {
  readonly status: number;
  /** Zero unless the command failed. */
  readonly error: number;
  /** The Count and LBA registers, where the command answers in them. */
  readonly count?: number;
  readonly lba?: number;
  /** What the host reads. */
  readonly data: Uint8Array;
}

export const AtaError = { ABORTED: 0x04, ID_NOT_FOUND: 0x10 } as const;

const READY = 0x50;
const ERROR_BIT = 0x01;

const BUSY_BIT = 0x80;

/** The command has not finished. The host asks again, with any command, until it has. */
export const ATA_BUSY: AtaResult = { status: READY | BUSY_BIT, error: 0, data: NO_BYTES };

export function isBusy({ status }: AtaResult): boolean {
  return (status & BUSY_BIT) !== 0;
}

export function ataSuccess(data: Uint8Array = NO_BYTES): AtaResult {
  return { status: READY, error: 0, data };
}

export function ataFailure(error: number = AtaError.ABORTED): AtaResult {
  return { status: READY | ERROR_BIT, error, data: NO_BYTES };
}

type SectorAction = "read" | "write" | "verify";

/** With what a count of zero stands for: one more than the register can hold. */
const SECTOR_COMMANDS: Readonly<Record<number, readonly [SectorAction, number]>> = {
  [Ata.READ_SECTORS]: ["read", 0x100],
  [Ata.READ_DMA]: ["read", 0x100],
  [Ata.READ_SECTORS_EXT]: ["read", 0x10000],
  [Ata.READ_DMA_EXT]: ["read", 0x10000],
  [Ata.WRITE_SECTORS]: ["write", 0x100],
  [Ata.WRITE_DMA]: ["write", 0x100],
  [Ata.WRITE_SECTORS_EXT]: ["write", 0x10000],
  [Ata.WRITE_DMA_EXT]: ["write", 0x10000],
  [Ata.READ_VERIFY_SECTORS]: ["verify", 0x100],
  [Ata.READ_VERIFY_SECTORS_EXT]: ["verify", 0x10000],
};

export function decodeSectorCommand({
  opcode,
  lba = 0,
  count,
}: AtaCommand): (SectorSpan & { readonly action: SectorAction }) | undefined {
  const known = SECTOR_COMMANDS[opcode];
  return known && { action: known[0], lba, count: count || known[1] };
}

/** In the Features register of DATA SET MANAGEMENT. */
export const TRIM_FEATURE = 1;
export const MAX_TRIM_RANGE = 0xffff;
const TRIM_RANGE_SIZE = 8;

export function trimCommand(ranges: readonly SectorSpan[]): AtaCommand {
  const entries = concat(...ranges.map(({ lba, count }) => concat(le(6, lba), le(2, count))));
  const data = padded(entries, alignUp(entries.length, SECTOR_SIZE));
  return { opcode: Ata.DATA_SET_MANAGEMENT, features: TRIM_FEATURE, count: data.length / SECTOR_SIZE, data };
}

export function decodeTrimRanges(data: Uint8Array): SectorSpan[] {
  return chunks(data, TRIM_RANGE_SIZE)
    .map((entry) => ({ lba: readLe(entry, 0, 6), count: readLe(entry, 6, 2) }))
    .filter(({ count }) => count > 0);
}

export function byteSum(bytes: Uint8Array): number {
  return bytes.reduce((sum, byte) => sum + byte, 0) & 0xff;
}

/** Its last byte makes a sector of IDENTIFY or SMART data add up to zero. */
export function withChecksum(sector: Uint8Array): Uint8Array {
  return sector.with(-1, -byteSum(sector.subarray(0, -1)));
}

export function isSecurityCommand(opcode: number): boolean {
  return opcode >= Ata.SECURITY_SET_PASSWORD && opcode <= Ata.SECURITY_DISABLE_PASSWORD;
}

export const ATA_PASSWORD_SIZE = 32;

export interface PasswordBlock {
  /** Padded with zeros, which count: the drive compares all 32 bytes. */
  readonly password: Uint8Array;
  readonly master?: boolean;
  /** SET PASSWORD only. */
  readonly maximum?: boolean;
  /** SET PASSWORD for the master only. */
  readonly masterIdentifier?: number;
  /** ERASE UNIT only. */
  readonly enhanced?: boolean;
}

/** The bytes of a password block that mean anything. The rest of its sector is reserved. */
export const PASSWORD_BLOCK_USED = 36;

export function encodePasswordBlock(block: PasswordBlock): Uint8Array {
  return layout(SECTOR_SIZE, {
    0: le(2, bits({ 0: block.master, 1: block.enhanced, 8: block.maximum })),
    2: padded(block.password, ATA_PASSWORD_SIZE),
    34: le(2, block.masterIdentifier ?? 0),
  });
}

export function decodePasswordBlock(data: Uint8Array): Required<PasswordBlock> {
  const control = readLe(data, 0, 2);
  return {
    master: hasBit(control, 0),
    enhanced: hasBit(control, 1),
    maximum: hasBit(control, 8),
    password: padded(data.subarray(2), ATA_PASSWORD_SIZE),
    masterIdentifier: readLe(data, 34, 2),
  };
}

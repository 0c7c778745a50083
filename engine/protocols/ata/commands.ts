/** ATA commands as their registers, and the data block of the Security feature set. */
import { bits, hasBit, layout, le, NO_BYTES, padded, readLe } from "../../efi/bytes.ts";

export const SECTOR_SIZE = 512;

export const Ata = {
  READ_SECTORS: 0x20,
  READ_SECTORS_EXT: 0x24,
  READ_DMA_EXT: 0x25,
  WRITE_SECTORS: 0x30,
  WRITE_SECTORS_EXT: 0x34,
  WRITE_DMA_EXT: 0x35,
  TRUSTED_RECEIVE: 0x5c,
  TRUSTED_RECEIVE_DMA: 0x5d,
  TRUSTED_SEND: 0x5e,
  TRUSTED_SEND_DMA: 0x5f,
  CHECK_POWER_MODE: 0xe5,
  FLUSH_CACHE: 0xe7,
  FLUSH_CACHE_EXT: 0xea,
  IDENTIFY_DEVICE: 0xec,
  SECURITY_SET_PASSWORD: 0xf1,
  SECURITY_UNLOCK: 0xf2,
  SECURITY_ERASE_PREPARE: 0xf3,
  SECURITY_ERASE_UNIT: 0xf4,
  SECURITY_FREEZE_LOCK: 0xf5,
  SECURITY_DISABLE_PASSWORD: 0xf6,
} as const;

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
  /** The Count register, where the command answers in it. */
  readonly count?: number;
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

/** The parts of NVMe's Identify data that concern us. */
import { ascii, bits, fromAscii, hasBit, layout, le, readLe } from "../../efi/bytes.ts";
import { SANITIZE_METHODS, type SanitizeMethod } from "../sanitize.ts";

export const IDENTIFY_SIZE = 4096;

const SANITIZE_BITS = { crypto: 0, block: 1, overwrite: 2 } as const;

export interface Controller {
  /** Strings keep their padding. */
  readonly serial: string;
  readonly model: string;
  readonly firmware: string;
  /** Takes Security Send and Security Receive. */
  readonly security: boolean;
  /** Format NVM can erase by changing the key. */
  readonly cryptoErase: boolean;
  readonly namespaces: number;
  /** A secure erase of one namespace erases them all, as where they share a key. */
  readonly erasesAll: boolean;
  readonly sanitize: readonly SanitizeMethod[];
  /** Takes Dataset Management. */
  readonly trim: boolean;
  readonly hottestKelvin: number;
}

export function encodeController(controller: Controller): Uint8Array {
  return layout(IDENTIFY_SIZE, {
    4: ascii(controller.serial.padEnd(20)),
    24: ascii(controller.model.padEnd(40)),
    64: ascii(controller.firmware.padEnd(8)),
    78: le(2, 1), // controller id
    80: le(4, 0x0001_0400), // version 1.4
    256: le(2, bits({ 0: controller.security, 1: true })), // OACS: security, Format NVM
    260: [0x03, 0x04], // one firmware slot, which cannot be written; logs can be read in parts
    266: le(2, controller.hottestKelvin),
    268: le(2, controller.hottestKelvin + 10),
    328: [controller.sanitize.reduce((all, method) => all | (1 << SANITIZE_BITS[method]), 0)], // SANICAP
    512: [0x66, 0x44], // queue entries of 64 and 16 bytes
    516: le(4, controller.namespaces),
    520: [bits({ 2: controller.trim, 3: true })], // ONCS: Dataset Management, Write Zeroes
    524: [bits({ 1: controller.erasesAll, 2: controller.cryptoErase })], // FNA
    525: [0x07], // a write cache, which one Flush empties for all namespaces
    2048: le(2, 500), // the only power state takes 5 W
  });
}

export function decodeController(data: Uint8Array): Controller {
  return {
    serial: fromAscii(data.subarray(4, 24)),
    model: fromAscii(data.subarray(24, 64)),
    firmware: fromAscii(data.subarray(64, 72)),
    security: hasBit(readLe(data, 256, 2), 0),
    cryptoErase: hasBit(readLe(data, 524, 1), 2),
    erasesAll: hasBit(readLe(data, 524, 1), 1),
    namespaces: readLe(data, 516, 4),
    sanitize: SANITIZE_METHODS.filter((method) => hasBit(readLe(data, 328, 1), SANITIZE_BITS[method])),
    trim: hasBit(readLe(data, 520, 1), 2),
    hottestKelvin: readLe(data, 266, 2),
  };
}

/** A namespace with one format, of 512-byte blocks, which read as zeros once they are deallocated. */
export function encodeNamespace(blocks: number, eui64: Uint8Array): Uint8Array {
  return layout(IDENTIFY_SIZE, {
    0: le(8, blocks),
    8: le(8, blocks),
    16: le(8, blocks),
    33: [1],
    120: eui64,
    130: [9],
  });
}

export function encodeNamespaceIds(eui64: Uint8Array): Uint8Array {
  return layout(IDENTIFY_SIZE, { 0: [1, eui64.length], 4: eui64 });
}

export function namespaceBlocks(data: Uint8Array): number {
  return readLe(data, 0, 6);
}

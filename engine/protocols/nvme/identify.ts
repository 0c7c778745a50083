/** The parts of NVMe's Identify data that concern us. */
import { ascii, bits, fromAscii, hasBit, layout, le, readLe } from "../../efi/bytes.ts";

export const IDENTIFY_SIZE = 4096;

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
}

export function encodeController(controller: Controller): Uint8Array {
  return layout(IDENTIFY_SIZE, {
    4: ascii(controller.serial.padEnd(20)),
    24: ascii(controller.model.padEnd(40)),
    64: ascii(controller.firmware.padEnd(8)),
    78: le(2, 1), // controller id
    80: le(4, 0x0001_0400), // version 1.4
    256: le(2, bits({ 0: controller.security, 1: true })), // OACS: security, Format NVM
    512: [0x66, 0x44], // queue entries of 64 and 16 bytes
    516: le(4, controller.namespaces),
    524: [bits({ 2: controller.cryptoErase })], // FNA
  });
}

export function decodeController(data: Uint8Array): Controller {
  return {
    serial: fromAscii(data.subarray(4, 24)),
    model: fromAscii(data.subarray(24, 64)),
    firmware: fromAscii(data.subarray(64, 72)),
    security: hasBit(readLe(data, 256, 2), 0),
    cryptoErase: hasBit(readLe(data, 524, 1), 2),
    namespaces: readLe(data, 516, 4),
  };
}

/** A namespace with one format, of 512-byte blocks. */
export function encodeNamespace(blocks: number): Uint8Array {
  return layout(IDENTIFY_SIZE, { 0: le(8, blocks), 8: le(8, blocks), 16: le(8, blocks), 130: [9] });
}

export function namespaceBlocks(data: Uint8Array): number {
  return readLe(data, 0, 6);
}

/** IDENTIFY DEVICE data: 256 little-endian words. Offsets here are word numbers. */

import { ascii, bits, fromAscii, hasBit, le, readLe } from "../../efi/bytes.ts";
import { SANITIZE_METHODS, type SanitizeMethod } from "../sanitize.ts";
import { SECTOR_SIZE } from "../sectors.ts";
import { byteSum, MAX_28_BIT_SECTORS, withChecksum } from "./commands.ts";

export interface SecurityStatus {
  readonly supported: boolean;
  readonly enabled: boolean;
  readonly locked: boolean;
  readonly frozen: boolean;
  /** The tries are spent. */
  readonly expired: boolean;
  readonly enhancedErase: boolean;
  /** The master password's capability is Maximum rather than High. */
  readonly maximum: boolean;
  readonly masterIdentifier: number;
  /** Zero where the drive does not say. */
  readonly eraseMinutes: number;
  readonly enhancedEraseMinutes: number;
}

export interface Identity {
  /** Strings keep their padding, which matters where a serial number salts a hash. */
  readonly model: string;
  readonly serial: string;
  readonly firmware: string;
  readonly sectors: number;
  /** Revolutions a minute, 1 for solid state, 0 if not reported. */
  readonly rotation: number;
  readonly trustedComputing: boolean;
  readonly security: SecurityStatus;
  readonly sanitize: readonly SanitizeMethod[];
  readonly trim: boolean;
  readonly smartEnabled: boolean;
  readonly writeCache: boolean;
}

const STRINGS = { serial: [10, 10], firmware: [23, 4], model: [27, 20] } as const;
const CHECKSUM_SIGNATURE = 0xa5;
const SANITIZE_BITS = { crypto: 13, overwrite: 14, block: 15 } as const;
export const MAX_TRIM_SECTORS = 8;
/** Bits 15:14 of several words read 01 when the word is valid. */
const VALID = 0x4000;
const EXTENDED_TIME = 0x8000;

/** ATA strings hold the first character of each pair in the high byte. */
export function swapPairs(bytes: Uint8Array): Uint8Array {
  return bytes.map((_, i) => bytes[i ^ 1] ?? 0);
}

/** In units of two minutes: 8 bits, or 15 in the extended format. */
function encodeTime(minutes: number): number {
  const units = Math.ceil(minutes / 2);
  return units < 0xff ? units : EXTENDED_TIME | units;
}

function decodeTime(word: number): number {
  return 2 * (word & (word & EXTENDED_TIME ? 0x7fff : 0xff));
}

export function encodeIdentity(identity: Identity): Uint8Array {
  const { security, sectors, sanitize, trim } = identity;
  const data = new Uint8Array(SECTOR_SIZE);
  const words: Record<number, number> = {
    0: 0x0040, // a fixed ATA device
    1: 16383, // the customary geometry of anything over 8 GB
    3: 16,
    6: 63,
    47: 0x8001,
    48: VALID | bits({ 0: identity.trustedComputing }),
    49: bits({ 8: true, 9: true }), // DMA, LBA
    50: VALID,
    53: 0x0006,
    // Sanitize, with its antifreeze lock.
    59: sanitize.reduce((word, method) => word | 0x1400 | (1 << SANITIZE_BITS[method]), 0),
    63: 0x0007,
    64: 0x0003,
    69: bits({ 5: trim, 14: trim }), // trimmed sectors read as zeros
    76: 0x000e, // SATA generations 1 to 3
    78: 0x0040, // software settings preservation, which keeps the lock and the freeze across a reset
    79: 0x0040,
    80: 0x07f0, // up to ACS-3
    82: bits({ 0: true, 1: security.supported, 3: true, 5: true }), // SMART, power management, a write cache
    83: VALID | bits({ 10: true, 12: true, 13: true }), // 48-bit addresses, both kinds of FLUSH CACHE
    84: VALID | bits({ 0: true, 5: true }), // SMART's error log, READ LOG EXT
    85: bits({ 0: identity.smartEnabled, 1: security.enabled, 3: true, 5: identity.writeCache }),
    86: bits({ 10: true, 12: true, 13: true }),
    87: VALID | bits({ 0: true, 5: true }),
    88: 0x407f,
    89: encodeTime(security.eraseMinutes),
    90: encodeTime(security.enhancedEraseMinutes),
    92: security.masterIdentifier,
    105: trim ? MAX_TRIM_SECTORS : 0,
    106: VALID,
    128: bits({
      0: security.supported,
      1: security.enabled,
      2: security.locked,
      3: security.frozen,
      4: security.expired,
      5: security.enhancedErase,
      8: security.maximum,
    }),
    169: bits({ 0: trim }),
    217: identity.rotation,
    222: 0x107f, // serial transport
    255: CHECKSUM_SIGNATURE,
  };
  for (const [index, word] of Object.entries(words)) data.set(le(2, word), Number(index) * 2);
  for (const name of ["serial", "firmware", "model"] as const) {
    const [start, length] = STRINGS[name];
    data.set(swapPairs(ascii(identity[name].padEnd(length * 2).slice(0, length * 2))), start * 2);
  }
  data.set(le(4, Math.min(sectors, MAX_28_BIT_SECTORS)), 60 * 2);
  data.set(le(8, sectors), 100 * 2);
  return withChecksum(data);
}

export function decodeIdentity(data: Uint8Array): Identity {
  const word = (index: number): number => readLe(data, index * 2, 2);
  const valid = (index: number): boolean => (word(index) & 0xc000) === VALID;
  const text = ([start, length]: readonly [number, number]): string =>
    fromAscii(swapPairs(data.slice(start * 2, (start + length) * 2)));
  const status = word(128);
  return {
    model: text(STRINGS.model),
    serial: text(STRINGS.serial),
    firmware: text(STRINGS.firmware),
    sectors: valid(83) && hasBit(word(83), 10) ? readLe(data, 100 * 2, 6) : readLe(data, 60 * 2, 4),
    rotation: word(217),
    trustedComputing: valid(48) && hasBit(word(48), 0),
    sanitize: SANITIZE_METHODS.filter((method) => hasBit(word(59), 12) && hasBit(word(59), SANITIZE_BITS[method])),
    trim: hasBit(word(169), 0),
    smartEnabled: hasBit(word(85), 0),
    writeCache: hasBit(word(85), 5),
    security: {
      supported: hasBit(word(82), 1),
      enabled: hasBit(status, 1),
      locked: hasBit(status, 2),
      frozen: hasBit(status, 3),
      expired: hasBit(status, 4),
      enhancedErase: hasBit(status, 5),
      maximum: hasBit(status, 8),
      masterIdentifier: word(92),
      eraseMinutes: decodeTime(word(89)),
      enhancedEraseMinutes: decodeTime(word(90)),
    },
  };
}

/** Old drives leave the checksum out, which is no fault. */
export function identityChecksum(data: Uint8Array): "correct" | "wrong" | "absent" {
  if (data[SECTOR_SIZE - 2] !== CHECKSUM_SIGNATURE) return "absent";
  return byteSum(data) === 0 ? "correct" : "wrong";
}

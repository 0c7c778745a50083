/** Level 0 Discovery (Core 2.01, 3.3.6): what a drive says of itself to anybody. */

import { be, bits, concat, hasBit, layout, readBe } from "../../efi/bytes.ts";
import { SECTOR_SIZE } from "../sectors.ts";

const SSC_CODES = { opal2: 0x0203, pyrite2: 0x0303, pyrite1: 0x0302, opalite: 0x0301, opal1: 0x0200 } as const;
export type Ssc = keyof typeof SSC_CODES;

const Feature = {
  tper: 0x0001,
  locking: 0x0002,
  geometry: 0x0003,
  dataStore: 0x0202,
  blockSid: 0x0402,
  dataRemoval: 0x0404,
} as const;

export interface LockingFeature {
  readonly supported: boolean;
  /** The Locking SP is active. That says nothing about whether any range can lock. */
  readonly enabled: boolean;
  readonly locked: boolean;
  readonly mediaEncryption: boolean;
  readonly mbrEnabled: boolean;
  readonly mbrDone: boolean;
}

export interface Discovery {
  readonly locking?: LockingFeature;
  readonly ssc?: { readonly kind: Ssc; readonly baseComId: number; readonly admins: number; readonly users: number };
  readonly dataStoreSize?: number;
  readonly blockSid?: { readonly sidChanged: boolean; readonly blocked: boolean; readonly clearedByReset: boolean };
  /** How many seconds each mechanism takes, by its number. Zero for one that the drive does not have. */
  readonly removalSeconds?: readonly number[];
}

export const [BLOCK_ERASE, CRYPTOGRAPHIC_ERASE] = [1, 2];
export const DATA_STORE_SIZE = 10 << 20;

const HEADER_SIZE = 48;
const MECHANISMS = 6;

/** Byte 2 of a descriptor, as Opal 2.30 has it: the descriptor's version and the SSC's minor version, a nibble each. */
const OPAL_VERSIONS = { locking: 0x30, ssc: 0x23 };
const FIRST_VERSION = 0x10;

/** The offsets of `fields` count from the start of the descriptor, as in the specifications. */
function descriptor(code: number, size: number, fields: Readonly<Record<number, ArrayLike<number>>>): Uint8Array {
  return layout(size, { 0: be(2, code), 2: [FIRST_VERSION], 3: [size - 4], ...fields });
}

function removalDescriptor(seconds: readonly number[]): Uint8Array {
  // A time is in units of two seconds or, where that does not fit, of two minutes.
  const inMinutes = seconds.map((time) => time > 2 * 0xfffe);
  return descriptor(Feature.dataRemoval, 36, {
    6: [bits(seconds.map(Boolean)), bits(inMinutes)],
    8: concat(...seconds.map((time, i) => be(2, Math.ceil(time / (inMinutes[i] ? 120 : 2))))),
  });
}

export function encodeDiscovery({ locking, ssc, dataStoreSize, blockSid, removalSeconds }: Discovery): Uint8Array {
  const opal = ssc?.kind === "opal2";
  const features = [
    descriptor(Feature.tper, 16, { 4: [bits({ 0: true, 4: true })] }), // synchronous, streaming
    locking &&
      descriptor(Feature.locking, 16, {
        2: [opal ? OPAL_VERSIONS.locking : FIRST_VERSION],
        4: [
          bits({
            0: locking.supported,
            1: locking.enabled,
            2: locking.locked,
            3: locking.mediaEncryption,
            4: locking.mbrEnabled,
            5: locking.mbrDone,
            7: opal, // LockOnReset may hold the hardware reset
          }),
        ],
      }),
    opal && descriptor(Feature.geometry, 32, { 12: be(4, SECTOR_SIZE), 16: be(8, 1) }),
    dataStoreSize && descriptor(Feature.dataStore, 16, { 6: be(2, 1), 8: be(4, dataStoreSize), 12: be(4, 1) }),
    ssc &&
      descriptor(SSC_CODES[ssc.kind], 20, {
        2: [opal ? OPAL_VERSIONS.ssc : FIRST_VERSION],
        4: be(2, ssc.baseComId),
        6: be(2, 1),
        9: opal ? concat(be(2, ssc.admins), be(2, ssc.users)) : [],
      }),
    blockSid &&
      descriptor(Feature.blockSid, 16, {
        4: [bits([blockSid.sidChanged, blockSid.blocked]), bits([blockSid.clearedByReset])],
      }),
    removalSeconds && removalDescriptor(removalSeconds),
  ];
  const body = concat(...features.filter((feature) => feature instanceof Uint8Array));
  return layout(HEADER_SIZE + body.length, {
    0: be(4, HEADER_SIZE - 4 + body.length),
    4: be(4, 1),
    [HEADER_SIZE]: body,
  });
}

/** Takes what there is of a descriptor that is cut short, and passes over those that it does not know. */
export function decodeDiscovery(data: Uint8Array): Discovery {
  const found = new Map<number, Uint8Array>();
  const end = Math.min(data.length, readBe(data, 0, 4) + 4);
  for (let at = HEADER_SIZE; at + 4 <= end; at += 4 + readBe(data, at + 3, 1)) {
    found.set(readBe(data, at, 2), data.subarray(at, at + 4 + readBe(data, at + 3, 1)));
  }
  const read = <T>(code: number, decode: (field: (offset: number, size?: number) => number) => T): T | undefined => {
    const bytes = found.get(code);
    return bytes && decode((offset, size = 1) => readBe(bytes, offset, size));
  };
  const kind = (Object.keys(SSC_CODES) as Ssc[]).find((name) => found.has(SSC_CODES[name]));
  return {
    locking: read(Feature.locking, (field) => ({
      supported: hasBit(field(4), 0),
      enabled: hasBit(field(4), 1),
      locked: hasBit(field(4), 2),
      mediaEncryption: hasBit(field(4), 3),
      mbrEnabled: hasBit(field(4), 4),
      mbrDone: hasBit(field(4), 5),
    })),
    ssc:
      kind &&
      read(SSC_CODES[kind], (field) => ({ kind, baseComId: field(4, 2), admins: field(9, 2), users: field(11, 2) })),
    dataStoreSize: read(Feature.dataStore, (field) => field(8, 4)),
    blockSid: read(Feature.blockSid, (field) => ({
      sidChanged: hasBit(field(4), 0),
      blocked: hasBit(field(4), 1),
      clearedByReset: hasBit(field(5), 0),
    })),
    removalSeconds: read(Feature.dataRemoval, (field) =>
      Array.from({ length: MECHANISMS }, (_, i) =>
        hasBit(field(6), i) ? field(8 + 2 * i, 2) * (hasBit(field(7), i) ? 120 : 2) : 0,
      ),
    ),
  };
}

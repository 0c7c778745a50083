/** The boot sector of a FAT16 volume, and where it says that everything else lies. */

import { fromAscii, readLe } from "../../efi/bytes.ts";
import { SECTOR_SIZE } from "../../protocols/sectors.ts";
import { BOOT_SIGNATURE, sectorsFor } from "./blocks.ts";

export const BOOT = {
  jump: 0,
  oemName: 3,
  sectorSize: 11,
  clusterSectors: 13,
  reservedSectors: 14,
  fatCount: 16,
  rootSlots: 17,
  totalSectors16: 19,
  media: 21,
  fatSectors: 22,
  trackSectors: 24,
  heads: 26,
  totalSectors32: 32,
  driveNumber: 36,
  extendedSignature: 38,
  serial: 39,
  label: 43,
  type: 54,
  code: 62,
  signature: 510,
} as const;

/** Says that the serial number, the label and the type are present. */
export const EXTENDED_SIGNATURE = 0x29;
export const NO_LABEL = "NO NAME";

/** The number of clusters alone decides whether a volume is FAT12, FAT16 or FAT32. */
export const MIN_CLUSTERS = 4085;
export const MAX_CLUSTERS = 65524;
export const FIRST_CLUSTER = 2;
export const CLUSTER_SECTORS: readonly number[] = [1, 2, 4, 8, 16, 32, 64, 128];

export const LINK_SIZE = 2;
export const SLOT_SIZE = 32;

export interface Geometry {
  readonly fatStart: number;
  readonly fatCount: number;
  readonly fatSectors: number;
  readonly rootStart: number;
  readonly rootSlots: number;
  readonly dataStart: number;
  readonly clusterSectors: number;
  readonly clusters: number;
}

/** Undefined unless `boot` describes a FAT16 volume that fits in `sectors`. */
export function readGeometry(boot: Uint8Array, sectors: number): Geometry | undefined {
  const total = readLe(boot, BOOT.totalSectors16, 2) || readLe(boot, BOOT.totalSectors32, 4);
  const fatStart = readLe(boot, BOOT.reservedSectors, 2);
  const fatCount = readLe(boot, BOOT.fatCount, 1);
  const fatSectors = readLe(boot, BOOT.fatSectors, 2);
  const rootSlots = readLe(boot, BOOT.rootSlots, 2);
  const clusterSectors = readLe(boot, BOOT.clusterSectors, 1);

  const rootStart = fatStart + fatCount * fatSectors;
  const dataStart = rootStart + sectorsFor(rootSlots * SLOT_SIZE);
  const clusters = Math.floor((total - dataStart) / clusterSectors);
  const valid =
    readLe(boot, BOOT.signature, 2) === BOOT_SIGNATURE &&
    readLe(boot, BOOT.sectorSize, 2) === SECTOR_SIZE &&
    CLUSTER_SECTORS.includes(clusterSectors) &&
    ![fatStart, fatCount, rootSlots].includes(0) &&
    total <= sectors &&
    clusters >= MIN_CLUSTERS &&
    clusters <= MAX_CLUSTERS &&
    fatSectors >= fatSectorsFor(clusters);
  if (!valid) return undefined;
  return { fatStart, fatCount, fatSectors, rootStart, rootSlots, dataStart, clusterSectors, clusters };
}

export function fatSectorsFor(clusters: number): number {
  return sectorsFor((FIRST_CLUSTER + clusters) * LINK_SIZE);
}

export function readLabel(boot: Uint8Array): string {
  const label = fromAscii(boot.subarray(BOOT.label, BOOT.type)).trimEnd();
  return boot[BOOT.extendedSignature] === EXTENDED_SIGNATURE && label !== NO_LABEL ? label : "";
}

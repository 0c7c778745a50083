import { ascii, concat, layout, le, NO_BYTES, padded } from "../../efi/bytes.ts";
import { SECTOR_SIZE } from "../../protocols/sectors.ts";
import { type Blocks, BOOT_SIGNATURE, sectorsFor, writeSectors } from "./blocks.ts";
import { FsError } from "./error.ts";
import { labelSlot } from "./fat-entry.ts";
import {
  BOOT,
  CLUSTER_SECTORS,
  EXTENDED_SIGNATURE,
  fatSectorsFor,
  MAX_CLUSTERS,
  MIN_CLUSTERS,
  NO_LABEL,
  SLOT_SIZE,
} from "./fat-geometry.ts";
import { paddedLabel } from "./fat-names.ts";

const FAT_COUNT = 2;
const ROOT_SLOTS = 512;
const ROOT_SECTORS = sectorsFor(ROOT_SLOTS * SLOT_SIZE);
const FIXED_DISK = 0xf8;
/** The two links before the first cluster's hold the media byte and the flags of a clean volume. */
const FAT_HEAD = [FIXED_DISK, 0xff, 0xff, 0xff];
/** The tables are cleared and searched a sector at a time, so clusters grow to keep them this short. */
const PREFERRED_CLUSTERS = 16384;

const JUMP_TO_CODE = [0xeb, BOOT.code - 2, 0x90];
/** `int 18h` asks a BIOS for its next boot device; `jmp $` is for one that comes back. */
const NOT_BOOTABLE = [0xcd, 0x18, 0xeb, 0xfe];

interface Plan {
  readonly total: number;
  readonly clusterSectors: number;
  readonly fatSectors: number;
}

/** A quick format: the data area stays as it is. Throws VOLUME_FULL when the volume is too small for FAT16. */
export function formatFat(volume: Blocks, options: { label: string; serial: number }): void {
  const plan = planVolume(volume.sectors);
  const label = paddedLabel(options.label || NO_LABEL);
  const fat = layout(plan.fatSectors * SECTOR_SIZE, { 0: FAT_HEAD });
  const root = padded(options.label ? labelSlot(label) : NO_BYTES, ROOT_SECTORS * SECTOR_SIZE);

  // The boot sector goes last, so that it never vouches for tables that were not written.
  writeSectors(volume, 1, concat(...Array.from({ length: FAT_COUNT }, () => fat), root));
  writeSectors(volume, 0, bootSector(plan, label, options.serial));
}

/** What lies beyond the reach of FAT16, some 4 GiB, is left unused. */
function planVolume(sectors: number): Plan {
  const clusterSectors =
    CLUSTER_SECTORS.find((size) => sectors / size <= PREFERRED_CLUSTERS) ?? Math.max(...CLUSTER_SECTORS);
  const total = Math.min(sectors, MAX_CLUSTERS * clusterSectors);
  const fatSectors = fatSectorsFor(Math.floor((total - ROOT_SECTORS) / clusterSectors));
  const dataSectors = total - 1 - FAT_COUNT * fatSectors - ROOT_SECTORS;
  if (dataSectors < MIN_CLUSTERS * clusterSectors) throw new FsError("VOLUME_FULL");
  return { total, clusterSectors, fatSectors };
}

function bootSector({ total, clusterSectors, fatSectors }: Plan, label: string, serial: number): Uint8Array {
  const small = total <= 0xffff;
  return layout(SECTOR_SIZE, {
    [BOOT.jump]: JUMP_TO_CODE,
    [BOOT.oemName]: ascii("POSTLOCK"),
    [BOOT.sectorSize]: le(2, SECTOR_SIZE),
    [BOOT.clusterSectors]: [clusterSectors],
    [BOOT.reservedSectors]: le(2, 1),
    [BOOT.fatCount]: [FAT_COUNT],
    [BOOT.rootSlots]: le(2, ROOT_SLOTS),
    [BOOT.totalSectors16]: le(2, small ? total : 0),
    [BOOT.media]: [FIXED_DISK],
    [BOOT.fatSectors]: le(2, fatSectors),
    [BOOT.trackSectors]: le(2, 32),
    [BOOT.heads]: le(2, 64),
    [BOOT.totalSectors32]: le(4, small ? 0 : total),
    [BOOT.driveNumber]: [0x80],
    [BOOT.extendedSignature]: [EXTENDED_SIGNATURE],
    [BOOT.serial]: le(4, serial >>> 0),
    [BOOT.label]: ascii(label),
    [BOOT.type]: ascii("FAT16   "),
    [BOOT.code]: NOT_BOOTABLE,
    [BOOT.signature]: le(2, BOOT_SIGNATURE),
  });
}

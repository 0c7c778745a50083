/** The GUID Partition Table (UEFI 2.10, chapter 5). */

import { ascii, chunks, concat, equalBytes, fromUcs2, isZero, layout, le, readLe, ucs2 } from "../../efi/bytes.ts";
import { crc32 } from "../../efi/crypto.ts";
import { GUID_SIZE, type Guid, guidBytes, readGuid } from "../../efi/guid.ts";
import { SECTOR_SIZE } from "../../protocols/sectors.ts";
import { type Blocks, BOOT_SIGNATURE, readSectors, sectorsFor, writeSectors } from "./blocks.ts";
import { FsError } from "./error.ts";

export interface Partition {
  /** Its place in the table, from 1. */
  readonly number: number;
  readonly start: number;
  readonly sectors: number;
  readonly guid: Guid;
  readonly name: string;
}

const HEADER = {
  signature: 0,
  revision: 8,
  size: 12,
  crc: 16,
  myLba: 24,
  alternateLba: 32,
  firstUsableLba: 40,
  lastUsableLba: 48,
  diskGuid: 56,
  tableLba: 72,
  entryCount: 80,
  entrySize: 84,
  tableCrc: 88,
} as const;
const HEADER_SIZE = 92;
const SIGNATURE = ascii("EFI PART");
const REVISION_1_0 = 0x0001_0000;
const PRIMARY_LBA = 1;

const ENTRY = { type: 0, guid: 16, firstLba: 32, lastLba: 40, name: 56 } as const;
const ENTRY_SIZE = 128;
const NAME_LENGTH = 36;
const BASIC_DATA: Guid = "ebd0a0a2-b9e5-4433-87c0-68b6b72699c7";

const ENTRY_COUNT = 128;
const TABLE_SECTORS = sectorsFor(ENTRY_COUNT * ENTRY_SIZE);
/** The specification sets no limit, but a header must not make us read a whole disk. */
const MAX_TABLE_SIZE = 1 << 20;

/** Throws VOLUME_FULL, having written nothing, when the disk has no room for the tables and the partitions. */
export function writeGpt(disk: Blocks, diskGuid: Guid, partitions: readonly Omit<Partition, "number">[]): void {
  const backupLba = disk.sectors - 1;
  const firstUsable = PRIMARY_LBA + 1 + TABLE_SECTORS;
  const backupTableLba = backupLba - TABLE_SECTORS;
  const fit = partitions.every(({ start, sectors }) => start >= firstUsable && start + sectors <= backupTableLba);
  if (!fit || backupTableLba <= firstUsable || partitions.length > ENTRY_COUNT) throw new FsError("VOLUME_FULL");

  const table = layout(ENTRY_COUNT * ENTRY_SIZE, { 0: concat(...partitions.map(encodeEntry)) });
  const header = (myLba: number, alternateLba: number, tableLba: number): Uint8Array => {
    const sector = layout(SECTOR_SIZE, {
      [HEADER.signature]: SIGNATURE,
      [HEADER.revision]: le(4, REVISION_1_0),
      [HEADER.size]: le(4, HEADER_SIZE),
      [HEADER.myLba]: le(8, myLba),
      [HEADER.alternateLba]: le(8, alternateLba),
      [HEADER.firstUsableLba]: le(8, firstUsable),
      [HEADER.lastUsableLba]: le(8, backupTableLba - 1),
      [HEADER.diskGuid]: guidBytes(diskGuid),
      [HEADER.tableLba]: le(8, tableLba),
      [HEADER.entryCount]: le(4, ENTRY_COUNT),
      [HEADER.entrySize]: le(4, ENTRY_SIZE),
      [HEADER.tableCrc]: le(4, crc32(table)),
    });
    sector.set(le(4, headerCrc(sector)), HEADER.crc);
    return sector;
  };

  // The backup goes first, so that a valid primary always has one (5.3.2).
  writeSectors(disk, backupTableLba, concat(table, header(backupLba, PRIMARY_LBA, backupTableLba)));
  writeSectors(disk, 0, concat(protectiveMbr(disk), header(PRIMARY_LBA, backupLba, PRIMARY_LBA + 1), table));
}

/** Empty when there is no valid primary table. A partition that does not lie on the disk is left out. */
export function readGpt(disk: Blocks): Partition[] {
  return readTable(disk)
    .flatMap((entry, i) => (isZero(entry.subarray(ENTRY.type, GUID_SIZE)) ? [] : [decodeEntry(entry, i + 1)]))
    .filter(({ start, sectors }) => sectors > 0 && start + sectors <= disk.sectors);
}

function readTable(disk: Blocks): Uint8Array[] {
  if (disk.sectors <= PRIMARY_LBA) return [];
  const header = readSectors(disk, PRIMARY_LBA, 1);
  if (!isPrimaryHeader(header)) return [];

  const lba = readLe(header, HEADER.tableLba, 8);
  const entrySize = readLe(header, HEADER.entrySize, 4);
  const size = readLe(header, HEADER.entryCount, 4) * entrySize;
  if (entrySize < ENTRY_SIZE || size > MAX_TABLE_SIZE || lba + sectorsFor(size) > disk.sectors) return [];

  const table = readSectors(disk, lba, sectorsFor(size)).subarray(0, size);
  return crc32(table) === readLe(header, HEADER.tableCrc, 4) ? chunks(table, entrySize) : [];
}

function isPrimaryHeader(sector: Uint8Array): boolean {
  const size = readLe(sector, HEADER.size, 4);
  return (
    isGptHeader(sector) &&
    size >= HEADER_SIZE &&
    size <= SECTOR_SIZE &&
    readLe(sector, HEADER.crc, 4) === headerCrc(sector) &&
    readLe(sector, HEADER.myLba, 8) === PRIMARY_LBA
  );
}

function headerCrc(sector: Uint8Array): number {
  return crc32(sector.slice(0, readLe(sector, HEADER.size, 4)).fill(0, HEADER.crc, HEADER.crc + 4));
}

/** One partition over the whole disk, so that a tool which knows no GPT leaves it alone (5.2.3). */
function protectiveMbr(disk: Blocks): Uint8Array {
  const firstChs = [0x00, 0x02, 0x00];
  const lastChs = [0xff, 0xff, 0xff];
  const type = [0xee];
  const sectors = le(4, Math.min(disk.sectors - 1, 0xffff_ffff));
  const record = layout(16, { 1: firstChs, 4: type, 5: lastChs, 8: le(4, PRIMARY_LBA), 12: sectors });
  return layout(SECTOR_SIZE, { 446: record, 510: le(2, BOOT_SIGNATURE) });
}

function encodeEntry({ start, sectors, guid, name }: Omit<Partition, "number">): Uint8Array {
  return layout(ENTRY_SIZE, {
    [ENTRY.type]: guidBytes(BASIC_DATA),
    [ENTRY.guid]: guidBytes(guid),
    [ENTRY.firstLba]: le(8, start),
    [ENTRY.lastLba]: le(8, start + sectors - 1),
    [ENTRY.name]: ucs2(name).subarray(0, 2 * NAME_LENGTH),
  });
}

function decodeEntry(entry: Uint8Array, number: number): Partition {
  const start = readLe(entry, ENTRY.firstLba, 8);
  return {
    number,
    start,
    sectors: readLe(entry, ENTRY.lastLba, 8) - start + 1,
    guid: readGuid(entry, ENTRY.guid),
    name: fromUcs2(entry.subarray(ENTRY.name, ENTRY_SIZE)),
  };
}

export function isGptHeader(sector: Uint8Array): boolean {
  return equalBytes(sector.subarray(HEADER.signature, SIGNATURE.length), SIGNATURE);
}

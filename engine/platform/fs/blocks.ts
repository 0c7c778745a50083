import { chunks, concat, isZero } from "../../efi/bytes.ts";
import { SECTOR_SIZE } from "../../protocols/sectors.ts";
import { FsError } from "./error.ts";

/** Ends a master boot record and a volume's boot sector alike. */
export const BOOT_SIGNATURE = 0xaa55;

/** Sectors in one command: 64 KiB, which every bus can carry. */
const MAX_TRANSFER = 128;

/** A disk or a part of one. Undefined or false means that the drive refused. */
export interface Blocks {
  readonly sectors: number;
  read(lba: number, count: number): Uint8Array | undefined;
  write(lba: number, data: Uint8Array): boolean;
}

/** Refuses whatever reaches outside the extent, so that a damaged volume cannot harm its neighbours. */
export function partitionBlocks(disk: Blocks, extent: { start: number; sectors: number }): Blocks {
  const { start, sectors } = extent;
  const inside = (lba: number, count: number): boolean => lba >= 0 && lba + count <= sectors;
  return {
    sectors,
    read: (lba, count) => (inside(lba, count) ? disk.read(start + lba, count) : undefined),
    write: (lba, data) => inside(lba, data.length / SECTOR_SIZE) && disk.write(start + lba, data),
  };
}

export function sectorsFor(bytes: number): number {
  return Math.ceil(bytes / SECTOR_SIZE);
}

export function readSectors(blocks: Blocks, lba: number, count: number): Uint8Array {
  const parts: Uint8Array[] = [];
  for (let done = 0; done < count; done += MAX_TRANSFER) {
    const wanted = Math.min(MAX_TRANSFER, count - done);
    const part = blocks.read(lba + done, wanted);
    if (part?.length !== wanted * SECTOR_SIZE) throw new FsError("DEVICE_ERROR");
    parts.push(part);
  }
  return concat(...parts);
}

export function writeSectors(blocks: Blocks, lba: number, data: Uint8Array): void {
  for (const [i, part] of chunks(data, MAX_TRANSFER * SECTOR_SIZE).entries()) {
    if (!blocks.write(lba + i * MAX_TRANSFER, part)) throw new FsError("DEVICE_ERROR");
  }
}

/** Sectors in memory, all zeros to begin with. */
export class MemoryBlocks implements Blocks {
  readonly written = new Map<number, Uint8Array>();

  constructor(readonly sectors: number) {}

  read(lba: number, count: number): Uint8Array {
    const data = new Uint8Array(count * SECTOR_SIZE);
    for (let i = 0; i < count; i++) data.set(this.written.get(lba + i) ?? [], i * SECTOR_SIZE);
    return data;
  }

  write(lba: number, data: Uint8Array): boolean {
    for (const [i, sector] of chunks(data, SECTOR_SIZE).entries()) {
      if (isZero(sector)) this.written.delete(lba + i);
      else this.written.set(lba + i, sector.slice());
    }
    return true;
  }
}

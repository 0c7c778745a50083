/** A drive's one partition and the FAT volume in it. */
import { readLe } from "../efi/bytes.ts";
import { readGuid } from "../efi/guid.ts";
import type { Random } from "../efi/random.ts";
import { type Blocks, partitionBlocks } from "./fs/blocks.ts";
import { FsError } from "./fs/error.ts";
import { formatFat } from "./fs/fat-format.ts";
import { mountFat } from "./fs/fat-volume.ts";
import type { FileSystem, FullFileSystem } from "./fs/file-system.ts";
import { type Partition, readGpt, writeGpt } from "./fs/gpt.ts";
import type { StorageDevice } from "./storage/device.ts";

/** 32 MiB at the customary 1 MiB: small enough to be written out as an image. The rest of the drive is unused. */
export const DATA_EXTENT = { start: 2048, sectors: 65_536 } as const;
export const LABEL = "DATA";

export function blocksOf(device: StorageDevice, sectors: number = device.info().sectors): Blocks {
  return { sectors, read: (lba, count) => device.read(lba, count), write: (lba, data) => device.write(lba, data) };
}

export type Volume =
  | { readonly state: "mounted"; readonly partition: Partition; readonly files: FullFileSystem }
  | { readonly state: "unformatted"; readonly partition: Partition }
  | { readonly state: "unreadable" | "unpartitioned"; readonly partition?: undefined };

export function findVolume(disk: Blocks): Volume {
  try {
    const [partition] = readGpt(disk);
    if (!partition) return { state: "unpartitioned" };
    const files = mountFat(partitionBlocks(disk, partition));
    return files ? { state: "mounted", partition, files } : { state: "unformatted", partition };
  } catch (error) {
    if (!(error instanceof FsError)) throw error;
    return { state: error.status === "DEVICE_ERROR" ? "unreadable" : "unpartitioned" };
  }
}

/** Makes an empty volume, and a partition table unless `partition` is given. Throws an FsError if the drive refuses. */
export function createVolume(
  disk: Blocks,
  random: Random,
  partition?: Partition,
  label: string = LABEL,
  extent: Pick<Partition, "start" | "sectors"> = DATA_EXTENT,
): FileSystem {
  const guid = (): string => readGuid(random.bytes(16));
  if (!partition) writeGpt(disk, guid(), [{ ...extent, guid: guid(), name: LABEL }]);
  const blocks = partitionBlocks(disk, partition ?? extent);
  formatFat(blocks, { label, serial: readLe(random.bytes(4), 0, 4) });
  const files = mountFat(blocks);
  if (!files) throw new FsError("DEVICE_ERROR");
  return files;
}

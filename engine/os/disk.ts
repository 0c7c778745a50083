/** A drive as the kernel knows it, and the parts of it that have a name under /dev. */
import { readBe } from "../efi/bytes.ts";
import { type Blocks, partitionBlocks } from "../platform/fs/blocks.ts";
import type { Port } from "../platform/ports.ts";
import { AtaDevice } from "../platform/storage/ata-device.ts";
import type { DeviceInfo, StorageDevice } from "../platform/storage/device.ts";
import { Scsi } from "../protocols/scsi/commands.ts";
import { VitalPage } from "../protocols/scsi/inquiry.ts";

export interface Disk {
  /** `sda` or `nvme0n1`. */
  readonly name: string;
  readonly partitionName: string;
  /** `nvme0`, on NVMe. */
  readonly controllerName?: string;
  readonly port: Port;
  readonly device: StorageDevice;
  readonly info: DeviceInfo;
  readonly blocks: Blocks;
}

export interface BlockDevice {
  readonly path: string;
  readonly type: "disk" | "part" | "crypt";
  readonly disk: Disk;
  readonly start: number;
  readonly sectors: number;
}

export function wholeOf(disk: Disk): BlockDevice {
  return { path: `/dev/${disk.name}`, type: "disk", disk, start: 0, sectors: disk.info.sectors };
}

export function blocksIn(device: BlockDevice): Blocks {
  return partitionBlocks(device.disk.blocks, device);
}

export function nameOf({ path }: BlockDevice): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

const SOLID_STATE = 1;

/** As in Linux, a drive that does not say otherwise is taken to spin. */
export function rotates({ port: { link } }: Disk): boolean {
  if (link.bus === "nvme") return false;
  if (link.bus === "sata") return new AtaDevice(link).identify().rotation !== SOLID_STATE;
  const { data } = link.execute({ cdb: Uint8Array.of(Scsi.INQUIRY, 1, VitalPage.characteristics, 0, 64, 0) });
  return readBe(data, 4, 2) !== SOLID_STATE;
}

/** Round figures that are usual for each kind of drive. */
export function bytesPerSecond(disk: Disk): number {
  if (disk.port.link.bus === "nvme") return 1500e6;
  return rotates(disk) ? 150e6 : 450e6;
}

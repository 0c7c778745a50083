/** Finds the drives, names them, and keeps the log that `dmesg` shows. */

import type { Blocks } from "../platform/fs/blocks.ts";
import type { Port } from "../platform/ports.ts";
import type { DeviceInfo, StorageDevice } from "../platform/storage/device.ts";
import { openDevice } from "../platform/storage/open.ts";
import { blocksOf, findVolume, type Volume } from "../platform/volumes.ts";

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

const LOG_LINES = 500;

export const VOLUME_WORDS: Readonly<Record<Volume["state"], string>> = {
  mounted: "mounted",
  unreadable: "the drive refuses to be read; it may be locked",
  unpartitioned: "no partition table",
  unformatted: "no file system in its partition",
};

export class Kernel {
  #disks: Disk[] = [];
  #log: string[] = [];
  /** What was last logged of each, so that only changes are. */
  readonly #states = new Map<Disk, Volume["state"]>();

  readonly #mounts = new Map<Disk, Volume>();
  /** The running command has a drive in its own hands, and may lock, erase or format it. */
  #rawAccess = false;

  constructor(private readonly ports: () => readonly Port[]) {}

  get disks(): readonly Disk[] {
    return this.#disks;
  }

  get log(): readonly string[] {
    return this.#log;
  }

  note(message: string): void {
    this.#log = [...this.#log.slice(1 - LOG_LINES), message];
  }

  /** A drive keeps its name for as long as it stays plugged in. */
  rescan(): void {
    const ports = this.ports();
    this.#mounts.clear();
    for (const gone of this.#disks.filter(({ port }) => !ports.includes(port))) this.note(`${gone.name}: detached`);
    this.#disks = this.#disks.filter(({ port }) => ports.includes(port));
    for (const port of ports.filter((each) => !this.#disks.some((disk) => disk.port === each))) this.#add(port);
    this.#disks.sort(
      (a, b) => Number(Boolean(a.controllerName)) - Number(Boolean(b.controllerName)) || (a.name < b.name ? -1 : 1),
    );
    for (const disk of this.#disks) this.volume(disk);
  }

  startCommand(): void {
    this.#rawAccess = false;
  }

  /** A mount is kept only while nothing can have happened to its drive, so it never shows what a lock would hide. */
  volume(disk: Disk): Volume {
    const volume = this.#mounts.get(disk) ?? findVolume(disk.blocks);
    if (volume.state === "mounted" && !this.#rawAccess) this.#mounts.set(disk, volume);
    if (volume.state !== this.#states.get(disk)) {
      if (volume.state === "unreadable") this.note(`I/O error, dev ${disk.name}, sector 1 op 0x0:(READ)`);
      this.note(
        `${disk.name}: ${volume.state === "mounted" ? `mounted at /mnt/${disk.name}` : `not mounted: ${VOLUME_WORDS[volume.state]}`}`,
      );
    }
    this.#states.set(disk, volume.state);
    return volume;
  }

  /** As of the last look at the drive. */
  hasPartition(disk: Disk): boolean {
    return ["mounted", "unformatted"].includes(this.#states.get(disk) ?? "");
  }

  /** By the path of the drive, of its partition or of its controller. */
  find(path: string): Disk | undefined {
    this.#rawAccess = true;
    this.#mounts.clear();
    return this.#disks.find((disk) =>
      [disk.name, disk.partitionName, disk.controllerName].some((name) => name && path === `/dev/${name}`),
    );
  }

  #add(port: Port): void {
    const names = (index: number): Pick<Disk, "name" | "partitionName" | "controllerName"> => {
      const name = `sd${String.fromCharCode("a".charCodeAt(0) + index)}`;
      const controllerName = `nvme${index}`;
      return port.link.bus === "nvme"
        ? { name: `${controllerName}n1`, partitionName: `${controllerName}n1p1`, controllerName }
        : { name, partitionName: `${name}1` };
    };
    let index = 0;
    while (this.#disks.some(({ name }) => name === names(index).name)) index++;
    const device = openDevice(port.link);
    const info = device.info();
    this.#disks.push({ ...names(index), port, device, info, blocks: blocksOf(device, info.sectors) });
    this.note(
      `${names(index).name}: ${info.model}, ${info.sectors} sectors, on ${port.usb ? "usb" : port.link.bus} port ${port.number}`,
    );
  }
}

/** Finds the drives, names them, and keeps the log that `dmesg` shows. */

import { mountFat } from "../platform/fs/fat-volume.ts";
import type { FileSystem } from "../platform/fs/file-system.ts";
import type { Port } from "../platform/ports.ts";
import { unitsOf } from "../platform/storage/units.ts";
import { blocksOf, findVolume, type Volume } from "../platform/volumes.ts";
import { type BlockDevice, blocksIn, type Disk, wholeOf } from "./disk.ts";
import { Power } from "./power.ts";
import { SavedUnlocks } from "./sed-opal.ts";

const LOG_LINES = 500;

export const VOLUME_WORDS: Readonly<Record<Volume["state"], string>> = {
  mounted: "mounted",
  unreadable: "the drive refuses to be read; it may be locked",
  unpartitioned: "no partition table",
  unformatted: "no file system in its partition",
};

export interface LogEntry {
  readonly uptime: number;
  readonly message: string;
}

/** A device under /dev/mapper, which is a locking range. */
export interface Mapping extends BlockDevice {
  readonly parent: BlockDevice;
  readonly range: number;
}

export class Kernel {
  readonly power = new Power();
  readonly savedUnlocks = new SavedUnlocks();
  /** By path. */
  readonly mappings = new Map<string, Mapping>();
  /** The Opal password that was last set through the kernel. */
  opalKey: Uint8Array | undefined;
  /** The simulated seconds that commands have taken. */
  uptime = 0;
  #disks: Disk[] = [];
  #log: LogEntry[] = [];
  /** What was last logged of each, so that only changes are. */
  readonly #states = new Map<Disk, Volume["state"]>();

  readonly #mounts = new Map<Disk, Volume>();
  /** The running command has a drive in its own hands, and may lock, erase or format it. */
  #rawAccess = false;

  constructor(private readonly ports: () => readonly Port[]) {}

  get disks(): readonly Disk[] {
    return this.#disks;
  }

  get log(): readonly LogEntry[] {
    return this.#log;
  }

  note(message: string): void {
    this.#log = [...this.#log.slice(1 - LOG_LINES), { uptime: this.uptime, message }];
  }

  /** A drive keeps its name for as long as it stays plugged in. */
  rescan(): void {
    const ports = this.ports();
    this.#mounts.clear();
    for (const gone of this.#disks.filter(({ port }) => !ports.includes(port))) this.note(`${gone.name}: detached`);
    this.#disks = this.#disks.filter(({ port }) => ports.includes(port));
    for (const [path, { disk }] of this.mappings) if (!this.#disks.includes(disk)) this.mappings.delete(path);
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

  /** Throws an FsError if the drive refuses to be read. */
  filesOn(device: BlockDevice): FileSystem | undefined {
    const volume = device.type === "part" ? this.volume(device.disk) : undefined;
    return volume?.state === "mounted" ? volume.files : mountFat(blocksIn(device));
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

  /** A controller is no block device. */
  blockDevice(path: string): BlockDevice | undefined {
    const disk = this.find(path);
    if (!disk) return this.mappings.get(path);
    if (path === `/dev/${disk.name}`) return wholeOf(disk);
    return this.partsOf(disk).find((device) => device.path === path);
  }

  /** Its partition, and what is mapped from either. */
  partsOf(disk: Disk): BlockDevice[] {
    const { partition } = this.volume(disk);
    const path = `/dev/${disk.partitionName}`;
    return [
      ...(partition ? [{ path, type: "part", disk, start: partition.start, sectors: partition.sectors } as const] : []),
      ...[...this.mappings.values()].filter((mapping) => mapping.disk === disk),
    ];
  }

  blockDevices(): BlockDevice[] {
    return this.#disks.flatMap((disk) => [wholeOf(disk), ...this.partsOf(disk)]);
  }

  #add(port: Port): void {
    const names = (index: number, namespace = 1): Pick<Disk, "name" | "partitionName" | "controllerName"> => {
      const name = `sd${String.fromCharCode("a".charCodeAt(0) + index)}`;
      const controllerName = `nvme${index}`;
      return port.link.bus === "nvme"
        ? { name: `${controllerName}n${namespace}`, partitionName: `${controllerName}n${namespace}p1`, controllerName }
        : { name, partitionName: `${name}1` };
    };
    let index = 0;
    while (this.#disks.some(({ name }) => name === names(index).name)) index++;
    for (const { namespace, device, info } of unitsOf(port)) {
      const disk = { ...names(index, namespace), port, device, info, blocks: blocksOf(device, info.sectors) };
      this.#disks.push(disk);
      this.note(
        `${disk.name}: ${info.model}, ${info.sectors} sectors, on ${port.usb ? "usb" : port.link.bus} port ${port.number}`,
      );
    }
  }
}

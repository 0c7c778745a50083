/** A drive or a partition, read and written as bytes. */

import { sectorsFor } from "../../platform/fs/blocks.ts";
import { FsError } from "../../platform/fs/error.ts";
import { SECTOR_SIZE } from "../../protocols/sectors.ts";
import { notSimulated } from "../command-error.ts";
import { Data, MIB } from "../data.ts";
import type { BlockDevice } from "../disk.ts";
import type { OpenFile, Reading } from "./open-file.ts";

const SECTORS_AT_ONCE = 128;

/** Of one reading. Sectors that are known to be alike count as one. */
const MAX_TRANSFERRED = 16 * MIB;

export class DeviceFile implements OpenFile {
  readonly size: number;

  constructor(readonly device: BlockDevice) {
    this.size = device.sectors * SECTOR_SIZE;
  }

  read(at: number, length: number): Reading {
    const end = Math.min(at + length, this.size);
    const first = Math.floor(at / SECTOR_SIZE);
    const { data, fault } = this.#readSectors(first, at < end ? sectorsFor(end) : first);
    return { data: data.slice(at % SECTOR_SIZE, end - first * SECTOR_SIZE), fault };
  }

  write(at: number, data: Data): number {
    const fitting = data.slice(0, Math.max(0, this.size - at));
    if (fitting.length === 0) throw new FsError("VOLUME_FULL");
    const [start, end] = [at - (at % SECTOR_SIZE), at + fitting.length];
    const around = [this.read(start, at - start), this.read(end, sectorsFor(end) * SECTOR_SIZE - end)] as const;
    const fault = around[0].fault ?? around[1].fault;
    if (fault) throw fault;
    this.#writeSectors(start / SECTOR_SIZE, Data.join([around[0].data, fitting, around[1].data]));
    return fitting.length;
  }

  #readSectors(first: number, past: number): Reading {
    const { start, disk } = this.device;
    const parts: Data[] = [];
    const stop = (fault?: Error): Reading => ({ data: Data.join(parts), fault });
    for (let lba = first, transferred = 0; lba < past; ) {
      if (transferred >= MAX_TRANSFERRED)
        return stop(notSimulated(`reading more than ${MAX_TRANSFERRED / MIB} MiB of sectors that differ`));
      const alike = past - lba > SECTORS_AT_ONCE ? Math.min(disk.device.countAlike(start + lba), past - lba) : 1;
      const count = alike > 1 ? alike : Math.min(SECTORS_AT_ONCE, past - lba);
      const bytes = disk.device.read(start + lba, alike > 1 ? 1 : count);
      if (!bytes) return stop(new FsError("DEVICE_ERROR"));
      parts.push(Data.repeating(bytes, count * SECTOR_SIZE));
      [lba, transferred] = [lba + count, transferred + bytes.length];
    }
    return stop();
  }

  #writeSectors(first: number, data: Data): void {
    const { start, disk } = this.device;
    for (let at = 0; at < data.length; ) {
      const lba = start + first + at / SECTOR_SIZE;
      const alike = Math.floor(data.repeatsFor(at, SECTOR_SIZE) / SECTOR_SIZE);
      const many = alike > SECTORS_AT_ONCE;
      const bytes = data.slice(at, at + (many ? 1 : SECTORS_AT_ONCE) * SECTOR_SIZE).bytes();
      if (!(many ? disk.device.writeSame({ lba, count: alike }, bytes) : disk.device.write(lba, bytes)))
        throw new FsError("DEVICE_ERROR");
      at += many ? alike * SECTOR_SIZE : bytes.length;
    }
  }
}

/** The places where the firmware can find files, each with the device path that leads to it. */
import { type DevicePath, devicePath, hardDrive, pathNodes } from "../../efi/device-path.ts";
import type { Blocks } from "../fs/blocks.ts";
import type { Port } from "../ports.ts";
import { unitName, unitsOf } from "../storage/units.ts";
import { blocksOf, findVolume, type Volume } from "../volumes.ts";
import { FileHandle } from "./handle.ts";

export interface BlockDevice {
  readonly port: Port;
  readonly path: DevicePath;
  readonly model: string;
  readonly blocks: Blocks;
  readonly volume: Volume;
  /** Both are absent unless there is a file system that can be read. */
  readonly volumePath?: DevicePath;
  readonly root?: FileHandle;
}

/** Reads the drive anew each time: it may have been locked, erased or changed. Each namespace is a device of its own. */
export function connectDrive(port: Port): BlockDevice[] {
  return unitsOf(port).map((unit) => {
    const blocks = blocksOf(unit.device, unit.info.sectors);
    const volume = findVolume(blocks);
    const found = { port, path: unit.path, model: unitName(unit), blocks, volume };
    if (volume.state !== "mounted") return found;
    const volumePath = devicePath(...pathNodes(unit.path), hardDrive(volume.partition));
    return { ...found, volumePath, root: new FileHandle(volume.files) };
  });
}

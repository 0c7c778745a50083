/** The places where the firmware can find files, each with the device path that leads to it. */
import { type DevicePath, devicePath, hardDrive, pathNodes } from "../../efi/device-path.ts";
import type { Blocks } from "../fs/blocks.ts";
import type { Port } from "../ports.ts";
import { openDevice } from "../storage/open.ts";
import { blocksOf, findVolume, type Volume } from "../volumes.ts";
import { FileHandle } from "./handle.ts";

export interface BlockDevice {
  readonly port: Port;
  readonly model: string;
  readonly blocks: Blocks;
  readonly volume: Volume;
  /** Both are absent unless there is a file system that can be read. */
  readonly volumePath?: DevicePath;
  readonly root?: FileHandle;
}

/** Reads the drive anew each time: it may have been locked, erased or changed. */
export function connectDrive(port: Port): BlockDevice {
  const device = openDevice(port.link);
  const { model, sectors } = device.info();
  const blocks = blocksOf(device, sectors);
  const volume = findVolume(blocks);
  if (volume.state !== "mounted") return { port, model, blocks, volume };
  const volumePath = devicePath(...pathNodes(port.path), hardDrive(volume.partition));
  return { port, model, blocks, volume, volumePath, root: new FileHandle(volume.files) };
}

/** The shell's names for devices: `fs0:` for a file system, `blk0:` for a drive's sectors, `fv0:` for flash. */
import { type DevicePath, devicePath, volumeNode } from "../../efi/device-path.ts";
import { StatusError } from "../../efi/status.ts";
import { CODE_VOLUME, readCode, volumeFileSystem } from "../../platform/files/code-volume.ts";
import { connectDrive } from "../../platform/files/devices.ts";
import { FileHandle, type OpenMode } from "../../platform/files/handle.ts";
import type { Media } from "../../platform/files/open-path.ts";
import type { Blocks } from "../../platform/fs/blocks.ts";

export interface Mapping {
  readonly name: string;
  readonly description: string;
  readonly path: DevicePath;
  readonly root?: FileHandle;
  readonly blocks?: Blocks;
}

export class Names {
  mappings: readonly Mapping[] = [];
  /** Undefined until a device has been chosen. */
  cwd: { readonly device: string; readonly directory: FileHandle } | undefined;

  constructor(private readonly media: Media) {
    this.refresh();
  }

  refresh(): void {
    const drives = this.media.ports().map(connectDrive);
    const volumes = drives.flatMap(({ model, volumePath, root, blocks }) =>
      volumePath ? { description: model, path: volumePath, root, blocks } : [],
    );
    const flash = new FileHandle(volumeFileSystem(readCode(this.media.codeFlash)));
    this.mappings = [
      ...volumes.map((volume, i) => ({ name: `fs${i}:`, ...volume })),
      ...drives.map(({ model, port, blocks }, i) => ({
        name: `blk${i}:`,
        description: model,
        path: port.path,
        blocks,
      })),
      { name: "fv0:", description: "Flash", path: devicePath(volumeNode(CODE_VOLUME)), root: flash },
    ];
    this.cwd = undefined;
  }

  /** A path without a device starts in the current directory. */
  open(path: string, mode: OpenMode = "read"): { device: string; file: FileHandle } {
    const { mapping, rest } = this.#split(path);
    const from = mapping ? mapping.root && { device: mapping.name, directory: mapping.root } : this.cwd;
    if (!from) throw new StatusError(mapping ? "UNSUPPORTED" : "NO_MAPPING");
    // A file system remembers its directories, and would go on listing a drive that has gone.
    const { blocks } = this.mappings.find(({ name }) => name === from.device) ?? {};
    if (blocks && !blocks.read(0, 1)) throw new StatusError("DEVICE_ERROR");
    return { device: from.device, file: from.directory.open(rest.replaceAll("/", "\\"), mode) };
  }

  /** The whole of a file, or the sector that `blk0:LBA` names. */
  read(path: string): Uint8Array {
    const { mapping, rest } = this.#split(path);
    if (!mapping?.blocks || mapping.root) return this.open(path).file.read();
    const lba = Number(rest);
    if (!Number.isInteger(lba) || lba < 0 || lba >= mapping.blocks.sectors) throw new StatusError("INVALID_PARAMETER");
    const sector = mapping.blocks.read(lba, 1);
    if (!sector) throw new StatusError("DEVICE_ERROR");
    return sector;
  }

  #split(path: string): { mapping?: Mapping; rest: string } {
    const [, device, rest = path] = /^(\w+:)(.*)$/.exec(path) ?? [];
    const mapping = this.mappings.find(({ name }) => name === device?.toLowerCase());
    if (device && !mapping) throw new StatusError("NOT_FOUND");
    return { mapping, rest };
  }
}

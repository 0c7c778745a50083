/** The shell's names for devices: `fs0:` for a file system, `blk0:` for sectors, `fv0:` for flash, `load0:` for the ROM. */
import { type DevicePath, devicePath, fileNode, pathNodes, volumeNode } from "../../efi/device-path.ts";
import { StatusError } from "../../efi/status.ts";
import { connectDrive } from "../../platform/files/devices.ts";
import { FileHandle, type OpenMode } from "../../platform/files/handle.ts";
import { type Media, openNodes } from "../../platform/files/open-path.ts";
import { loadRecoveryFile, RECOVERY_ROM } from "../../platform/files/recovery-rom.ts";
import { volumeFileSystem } from "../../platform/files/volume-files.ts";
import type { Blocks } from "../../platform/fs/blocks.ts";
import type { FilePath } from "../../platform/fs/file-system.ts";
import { CODE_ADDRESS } from "../../platform/fv/code-flash.ts";
import type { Subject } from "../../platform/security-handlers.ts";

export interface Mapping extends Subject {
  readonly name: string;
  readonly description: string;
  readonly root?: FileHandle;
  readonly blocks?: Blocks;
  readonly drive?: string;
}

interface Directory {
  readonly device: string;
  readonly directory: FileHandle;
}

/** `a0xFFE00000:0x100` is that many bytes of memory from that address. */
const MEMORY = /^a(0x[\da-f]+):(0x[\da-f]+|\d+)$/i;

const ROM: Mapping = { name: "load0:", description: "Recovery ROM", path: RECOVERY_ROM, source: "flash" };

export class Names {
  mappings: readonly Mapping[] = [];
  /** Undefined until a device has been chosen. */
  cwd: Directory | undefined;

  constructor(private readonly media: Media) {
    this.refresh();
  }

  refresh(): void {
    const numbered = (kind: string, devices: readonly Omit<Mapping, "name">[]): Mapping[] =>
      devices.map((device, i) => ({ name: `${kind}${i}:`, ...device }));
    const drives = this.media.ports().flatMap(connectDrive);
    const disks = drives.map(({ model, port, path, blocks }) => ({
      description: model,
      path,
      blocks,
      drive: port.drive,
      source: port.usb ? ("removable" as const) : ("fixed" as const),
    }));
    const fileSystems = disks.flatMap((disk, i) => {
      const { volumePath, root } = drives[i] ?? {};
      return volumePath ? { ...disk, path: volumePath, root } : [];
    });
    const volumes = this.media.codeFlash.volumes().map((volume) => ({
      description: "Flash",
      path: devicePath(volumeNode(volume.guid)),
      root: new FileHandle(volumeFileSystem(volume)),
      source: "flash" as const,
    }));
    this.mappings = [...numbered("fs", fileSystems), ...numbered("blk", disks), ...numbered("fv", volumes), ROM];
    this.cwd = undefined;
  }

  /** A path without a device starts in the current directory. */
  open(path: string, mode: OpenMode = "read"): { device: string; file: FileHandle } {
    const { device, directory, rest } = this.#start(path);
    return { device, file: directory.open(rest, mode) };
  }

  /** Where a path leads, whether or not something is there. */
  resolve(path: string): { device: string; path: FilePath } {
    const { device, directory, rest } = this.#start(path);
    return { device, path: directory.resolve(rest) };
  }

  makeDirectories(path: string): void {
    const { directory, rest } = this.#start(path);
    const opened = openNodes(directory.open("\\"), directory.resolve(rest).map(fileNode), "create-directory");
    if (!(opened instanceof FileHandle)) throw new StatusError(opened.status);
    if (!opened.info().directory) throw new StatusError("ACCESS_DENIED");
  }

  /** The whole of a file or of the ROM, the sector that `blk0:LBA` names, or a part of memory. */
  read(path: string): Uint8Array {
    const [, address, size] = MEMORY.exec(path) ?? [];
    if (address) return this.#readMemory(Number(address), Number(size));
    const { mapping, rest } = this.#split(path);
    if (mapping === ROM && rest === "") return loadRecoveryFile(false);
    if (!mapping?.blocks || mapping.root) return this.open(path).file.read();
    const lba = Number(rest);
    if (!Number.isInteger(lba) || lba < 0 || lba >= mapping.blocks.sectors) throw new StatusError("INVALID_PARAMETER");
    const sector = mapping.blocks.read(lba, 1);
    if (!sector) throw new StatusError("DEVICE_ERROR");
    return sector;
  }

  /** Creates or replaces a file. */
  write(path: string, data: Uint8Array): void {
    const { file } = this.open(path, "create");
    file.write(data);
    file.setInfo({ size: data.length });
    file.close();
  }

  /** A file as the security handlers are to see it. */
  subjectOf(path: string): Subject {
    const named = MEMORY.test(path) ? ROM : this.#split(path).mapping;
    if (named && !named.root) return named;
    const { device, path: parts } = this.resolve(path);
    const { path: volume, source } = this.mappings.find(({ name }) => name === device) ?? ROM;
    const file: DevicePath = devicePath(...pathNodes(volume), fileNode(["", ...parts].join("\\")));
    return { path: file, source };
  }

  /** Only the flash is at a known address. */
  #readMemory(address: number, size: number): Uint8Array {
    const { bytes } = this.media.codeFlash.chip;
    const start = address - CODE_ADDRESS;
    if (start < 0 || start + size > bytes.length) throw new StatusError("NOT_FOUND");
    return bytes.slice(start, start + size);
  }

  #start(path: string): Directory & { rest: string } {
    if (MEMORY.test(path)) throw new StatusError("WRITE_PROTECTED");
    const { mapping, rest } = this.#split(path);
    const from = mapping ? mapping.root && { device: mapping.name, directory: mapping.root } : this.cwd;
    if (!from) throw new StatusError(mapping ? "UNSUPPORTED" : "NO_MAPPING");
    // A file system remembers its directories, and would go on listing a drive that has gone.
    const { blocks } = this.mappings.find(({ name }) => name === from.device) ?? {};
    if (blocks && !blocks.read(0, 1)) throw new StatusError("DEVICE_ERROR");
    return { ...from, rest: rest.replaceAll("/", "\\") };
  }

  /** A device's name may be cut short, as in `b0:`, while only one device begins so. */
  #split(path: string): { mapping?: Mapping; rest: string } {
    const [, kind, number, rest = path] = /^([a-z]*)(\w*:)(.*)$/i.exec(path) ?? [];
    if (kind === undefined) return { rest };
    const [mapping, other] = this.mappings.filter(
      ({ name }) => name.startsWith(kind.toLowerCase()) && name.replace(/^\D+/, "") === number,
    );
    if (!mapping || other) throw new StatusError("NOT_FOUND");
    return { mapping, rest };
  }
}

/** Commands that read a drive's partition table. */

import { columns } from "../../efi/text.ts";
import { SECTOR_SIZE } from "../../protocols/sectors.ts";
import { CommandError, notSimulated } from "../command-error.ts";
import { type BlockDevice, wholeOf } from "../disk.ts";
import { parseOptions } from "../options.ts";
import { blockDeviceAt, type Commands, type Process } from "../process.ts";
import { contentOn, signaturesOn, tableOn } from "./signatures.ts";
import { shortSize } from "./sizes.ts";

const NOTHING_FOUND = 2;

function tagsOf({ kernel }: Process, device: BlockDevice): [string, string][] {
  const [content, table] = [contentOn(device), tableOn(device)];
  const partition = device.type === "part" ? kernel.volume(device.disk).partition : undefined;
  const tags = {
    LABEL: content?.label,
    UUID: content?.uuid,
    BLOCK_SIZE: content?.type === "vfat" && String(SECTOR_SIZE),
    TYPE: content?.type,
    PTUUID: table?.uuid,
    PTTYPE: table?.type,
    PARTLABEL: partition?.name,
    PARTUUID: partition?.guid,
  };
  return Object.entries(tags).flatMap(([name, value]): [string, string][] => (value ? [[name, value]] : []));
}

function describe({ kernel }: Process, device: BlockDevice): string[] {
  const { path, sectors, disk, type } = device;
  const [table, bytes] = [tableOn(device), sectors * SECTOR_SIZE];
  const partitions = (table ? kernel.partsOf(disk) : [])
    .filter((part) => part.type === "part")
    .map(({ path, start, sectors }) =>
      [path, start, start + sectors - 1, sectors, shortSize(sectors * SECTOR_SIZE), "Microsoft basic data"].map(String),
    );
  return [
    `Disk ${path}: ${shortSize(bytes, 2, true)}, ${bytes} bytes, ${sectors} sectors`,
    ...(type === "disk" ? [`Disk model: ${disk.info.model}`] : []),
    "Units: sectors of 1 * 512 = 512 bytes",
    "Sector size (logical/physical): 512 bytes / 512 bytes",
    "I/O size (minimum/optimal): 512 bytes / 512 bytes",
    ...(table ? ["Disklabel type: gpt", `Disk identifier: ${table.uuid?.toUpperCase()}`] : []),
    ...(partitions.length > 0
      ? ["", ...columns([["Device", "Start", "End", "Sectors", "Size", "Type"], ...partitions])]
      : []),
  ];
}

/** The named devices or, if none is named, all drives. */
function devicesOf(process: Process, paths: readonly string[]): BlockDevice[] {
  return paths.length > 0 ? paths.map((path) => blockDeviceAt(process, path)) : process.kernel.disks.map(wholeOf);
}

export const PARTITION_COMMANDS: Commands = {
  blkid: {
    usage: "blkid [-s TAG] [-o value] [DEVICE]",
    summary: "show the labels and ids of what can be read",
    run(process: Process): number {
      const { kernel, files } = process;
      const parsed = parseOptions(process.args, { "-s|--match-tag": true, "-o|--output": true, "-p|--probe": false });
      const [wanted, form = "full"] = [parsed.every("-s"), parsed.options.get("-o")];
      if (form !== "full" && form !== "value") throw notSimulated(`the form "${form}"`);
      const devices =
        parsed.operands.length > 0
          ? parsed.operands.flatMap((path) => kernel.blockDevice(files.absolute(path)) ?? [])
          : kernel.blockDevices().filter(({ type, disk }) => type !== "disk" || !kernel.hasPartition(disk));
      const lines = devices.flatMap((device) => {
        const tags = tagsOf(process, device).filter(([name]) => wanted.length === 0 || wanted.includes(name));
        if (form === "value" || tags.length === 0) return tags.map(([, value]) => value);
        return `${device.path}: ${tags.map(([name, value]) => `${name}="${value}"`).join(" ")}`;
      });
      process.print(...lines);
      return lines.length > 0 ? 0 : NOTHING_FOUND;
    },
  },
  fdisk: {
    usage: "fdisk -l [DRIVE]",
    summary: "show partition tables",
    run(process: Process): number {
      const { options, operands } = parseOptions(process.args, { "-l|--list": false });
      if (!options.has("-l")) throw notSimulated("changing a partition table");
      const missing = operands.find((path) => !process.files.stat(path));
      if (missing !== undefined) throw new CommandError(`cannot open ${missing}: No such file or directory`);
      let [status, gap] = [0, [] as string[]];
      for (const device of devicesOf(process, operands)) {
        if (signaturesOn(device)) {
          process.print(...gap, ...describe(process, device));
          gap = ["", ""];
        } else if (operands.length > 0) {
          process.printError(`fdisk: cannot open ${device.path}: Input/output error`);
          status = 1;
        }
      }
      return status;
    },
  },
  partprobe: {
    usage: "partprobe [-s] [DRIVE]",
    summary: "read a partition table again, as a real Linux needs after an unlock",
    run(process: Process): number {
      const { options, operands } = parseOptions(process.args, { "-s|--summary": false });
      let status = 0;
      for (const { path, disk } of devicesOf(process, operands)) {
        const { state, partition } = process.kernel.volume(disk);
        if (partition && options.has("-s")) process.print(`${path}: gpt partitions 1`);
        if (state !== "unreadable") continue;
        process.printError(`Error: Input/output error during read on ${path}`);
        status = 1;
      }
      return status;
    },
  },
  blockdev: {
    usage: "blockdev --getsz|--getsize64|--rereadpt DEVICE",
    summary: "show a size in sectors or bytes, or read a partition table again",
    run(process: Process): void {
      const { options, operands } = parseOptions(process.args, {
        "--getsz": false,
        "--getsize64": false,
        "--rereadpt": false,
      });
      const { disk, sectors } = blockDeviceAt(process, operands[0]);
      if (options.has("--getsz")) process.print(String(sectors));
      if (options.has("--getsize64")) process.print(String(sectors * SECTOR_SIZE));
      if (options.has("--rereadpt") && process.kernel.volume(disk).state === "unreadable")
        throw new CommandError("ioctl error on BLKRRPART: Input/output error");
    },
  },
};

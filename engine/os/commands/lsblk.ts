import { columns } from "../../efi/text.ts";
import { SECTOR_SIZE } from "../../protocols/sectors.ts";
import { CommandError, notSimulated } from "../command-error.ts";
import { type BlockDevice, type Disk, nameOf, rotates, wholeOf } from "../disk.ts";
import { parseOptions } from "../options.ts";
import type { Command, Process } from "../process.ts";
import { contentOn, tableOn } from "./signatures.ts";
import { shortSize } from "./sizes.ts";

const NO_SUCH_DEVICE = 32;

const VERSIONS: Readonly<Record<string, string>> = { vfat: "FAT16", crypto_LUKS: "2" };

type Cell = (device: BlockDevice, process: Process) => string | undefined;

const ofDrive =
  (cell: (disk: Disk) => string): Cell =>
  ({ type, disk }) =>
    type === "disk" ? cell(disk) : "";

const mountPoints: Cell = ({ path }, { files }) =>
  files.mounts
    .list()
    .flatMap(({ point, device }) => (device.path === path ? point : []))
    .join(",");

const COLUMNS: Readonly<Record<string, Cell>> = {
  NAME: nameOf,
  KNAME: nameOf,
  PATH: ({ path }) => path,
  SIZE: ({ sectors }) => shortSize(sectors * SECTOR_SIZE),
  TYPE: ({ type }) => type,
  TRAN: ofDrive(({ port }) => (port.usb ? "usb" : port.link.bus.replace("scsi", "sas"))),
  MODEL: ofDrive(({ info }) => info.model),
  SERIAL: ofDrive(({ info }) => info.serial.trim()),
  REV: ofDrive(({ info }) => info.firmware),
  VENDOR: ofDrive(({ port, info }) => ({ sata: "ATA", nvme: "", scsi: info.model.replace(/ .*/, "") })[port.link.bus]),
  ROTA: ({ disk }) => String(Number(rotates(disk))),
  HOTPLUG: ({ disk }) => String(Number(disk.port.usb)),
  RM: () => "0",
  RO: () => "0",
  "LOG-SEC": () => String(SECTOR_SIZE),
  "PHY-SEC": () => String(SECTOR_SIZE),
  FSTYPE: (device) => contentOn(device)?.type,
  FSVER: (device) => VERSIONS[contentOn(device)?.type ?? ""],
  LABEL: (device) => contentOn(device)?.label,
  UUID: (device) => contentOn(device)?.uuid,
  PTTYPE: ({ disk }) => tableOn(wholeOf(disk))?.type,
  PARTUUID: ({ type, disk }, { kernel }) => (type === "part" ? kernel.volume(disk).partition?.guid : ""),
  PARTLABEL: ({ type, disk }, { kernel }) => (type === "part" ? kernel.volume(disk).partition?.name : ""),
  MOUNTPOINT: mountPoints,
  MOUNTPOINTS: mountPoints,
};

const USUAL = "NAME,SIZE,TYPE,TRAN,MODEL,MOUNTPOINT";
const FOR_FILE_SYSTEMS = "NAME,FSTYPE,FSVER,LABEL,UUID,MOUNTPOINTS";

const OPTIONS = {
  "-a|--all": false,
  "-b|--bytes": false,
  "-d|--nodeps": false,
  "-f|--fs": false,
  "-l|--list": false,
  "-n|--noheadings": false,
  "-o|--output": true,
  "-p|--paths": false,
};

export const lsblk: Command = {
  usage: "lsblk [-b] [-d] [-f] [-l] [-n] [-p] [-o COLUMNS] [DRIVE]",
  summary: "list the drives, and where they are mounted",
  details: [`The columns are ${Object.keys(COLUMNS).join(", ")}.`],
  run(process: Process): void {
    const { kernel, files } = process;
    const { options, operands } = parseOptions(process.args, OPTIONS);
    const names = (options.get("-o") ?? "+")
      .toUpperCase()
      .replace(/^\+/, `${options.has("-f") ? FOR_FILE_SYSTEMS : USUAL},`)
      .split(",")
      .filter((name, i, all) => name && all.indexOf(name) === i);
    const unknown = names.find((name) => !COLUMNS[name]);
    if (unknown) throw notSimulated(`the column ${unknown}`);
    const named = operands.map((path) => {
      const [absolute, disk] = [files.absolute(path), kernel.find(files.absolute(path))];
      const device = kernel.blockDevice(absolute) ?? (disk && wholeOf(disk));
      if (!device) throw new CommandError(`${path}: not a block device`, NO_SUCH_DEVICE);
      return device;
    });
    const row = (device: BlockDevice, depth: number): string[] =>
      names.map((name) => {
        if (name === "SIZE" && options.has("-b")) return String(device.sectors * SECTOR_SIZE);
        if (name !== "NAME") return COLUMNS[name]?.(device, process) ?? "";
        const branch = depth > 0 && !options.has("-l") ? `${"  ".repeat(depth - 1)}└─` : "";
        return branch + (options.has("-p") ? device.path : nameOf(device));
      });
    const rows = (named.length > 0 ? named : kernel.disks.map(wholeOf)).flatMap((device) =>
      [device, ...(device.type === "disk" && !options.has("-d") ? kernel.partsOf(device.disk) : [])].map(row),
    );
    process.print(...columns(options.has("-n") ? rows : [names, ...rows]));
  },
};

/** Commands that overwrite or discard from the host's side. None of them reaches a solid-state drive's spare cells. */

import { toHex } from "../../efi/bytes.ts";
import type { Flow } from "../../efi/flow.ts";
import { columns } from "../../efi/text.ts";
import { SECTOR_SIZE } from "../../protocols/sectors.ts";
import { at, CommandError, placed } from "../command-error.ts";
import { Data } from "../data.ts";
import { nameOf } from "../disk.ts";
import { DeviceFile } from "../files/device-file.ts";
import { noise } from "../files/kernel-files.ts";
import { type Poured, pour } from "../files/pour.ts";
import { byteCount, operandsOf, type Parsed, parseOptions, wholeNumber } from "../options.ts";
import { blockDeviceAt, type Command, type Commands, isDrivePath, type Process } from "../process.ts";
import { isTable, signaturesOn } from "./signatures.ts";
import { roundSize } from "./sizes.ts";

const MAX_PASSES = 35;

function* shredOne(process: Process, path: string, { options }: Parsed): Flow {
  const { files, random } = process;
  const file = at(`${path}: failed to open for writing`, () => files.existing(path) && files.open(path, "keep"));
  const size = byteCount(options.get("-s"), file.size);
  const passes = wholeNumber(options.get("-n"), 3);
  if (passes > MAX_PASSES) throw new CommandError(`more than ${MAX_PASSES} passes are not simulated here`);
  const all = [...Array<string>(passes).fill("random"), ...(options.has("-z") ? ["000000"] : [])];
  const amount = (bytes: number): string => roundSize(bytes, 1024).replace(" ", "");
  for (const [i, pattern] of all.entries()) {
    const line = `shred: ${path}: pass ${i + 1}/${all.length} (${pattern})...`;
    const report = ({ bytes }: Poured): void =>
      process.progress(
        options.has("-v") ? `${line}${amount(bytes)}/${amount(size)} ${Math.floor((100 * bytes) / size)}%` : "",
      );
    if (options.has("-v")) process.printError(line);
    const { bytes, fault } = yield* pour(
      process,
      file,
      0,
      (pattern === "random" ? noise(random) : Data.zeros()).slice(0, size),
      report,
    );
    if (fault) throw placed(`${path}: error writing at offset ${bytes}`, fault);
  }
  if (options.has("-u")) yield* process.start("rm", ["--", path]);
}

const shred: Command = {
  usage: "shred [-v] [-n PASSES] [-z] [-u] [-s BYTES] FILE|DRIVE",
  summary: "overwrite with noise, three times unless -n says otherwise; -z ends with zeros",
  destroys: (args) => args.some(isDrivePath),
  *run(process: Process): Flow {
    const parsed = parseOptions(process.args, {
      "-v|--verbose": false,
      "-z|--zero": false,
      "-u|--remove": false,
      "-f|--force": false,
      "-n|--iterations": true,
      "-s|--size": true,
      "--random-source": true,
    });
    for (const path of operandsOf(parsed.operands)) yield* shredOne(process, path, parsed);
  },
};

const WIPEFS_OPTIONS = { "-a|--all": false, "-f|--force": false, "-n|--no-act": false };

const wipefs: Command = {
  usage: "wipefs [-a] [-n] DEVICE",
  summary: "list the marks of partition tables and file systems; -a removes them, and nothing else",
  destroys: (args) => parseOptions(args, WIPEFS_OPTIONS).options.has("-a"),
  run(process: Process): void {
    const { options, operands } = parseOptions(process.args, WIPEFS_OPTIONS);
    for (const path of operandsOf(operands)) {
      const failure = (why: string): CommandError =>
        new CommandError(`error: ${path}: probing initialization failed: ${why}`);
      const device = process.kernel.blockDevice(process.files.absolute(path));
      if (!device) throw failure("No such file or directory");
      const signatures = signaturesOn(device) ?? [];
      if (!options.has("-a")) {
        const rows = signatures.map((each) => [
          nameOf(device),
          `0x${each.offset.toString(16)}`,
          each.type,
          ...(isTable(each) ? [] : [each.uuid ?? "", each.label ?? ""]),
        ]);
        if (rows.length > 0) process.print(...columns([["DEVICE", "OFFSET", "TYPE", "UUID", "LABEL"], ...rows]));
        continue;
      }
      if (process.files.mounts.isBusy(device) && !options.has("-f")) throw failure("Device or resource busy");
      for (const { offset, magic, type } of signatures) {
        const place = `at offset 0x${offset.toString(16).padStart(8, "0")}`;
        if (!options.has("-n"))
          at(`${path}: failed to erase ${type} magic string ${place}`, () =>
            new DeviceFile(device).write(offset, Data.zeros(magic.length)),
          );
        const amount = magic.length === 1 ? "1 byte was" : `${magic.length} bytes were`;
        process.print(`${path}: ${amount} erased ${place} (${type}):${toHex(magic).replace(/../g, " $&")}`);
      }
      if (signatures.some(isTable) && !options.has("-n"))
        process.print(`${path}: calling ioctl to re-read partition table: Success`);
    }
  },
};

const blkdiscard: Command = {
  usage: "blkdiscard [-f] [-v] [-z] [-s] [-o OFFSET] [-l BYTES] DEVICE",
  summary: "tell a solid-state drive that its sectors are unused; -z writes zeros instead",
  details: ["As on real SATA and NVMe drives, --secure is not supported."],
  destroys: () => true,
  *run(process: Process): Flow {
    const { options, operands } = parseOptions(process.args, {
      "-f|--force": false,
      "-v|--verbose": false,
      "-z|--zeroout": false,
      "-s|--secure": false,
      "-o|--offset": true,
      "-l|--length": true,
    });
    const [path] = operands;
    const device = blockDeviceAt(process, path);
    const file = new DeviceFile(device);
    const offset = byteCount(options.get("-o"), 0);
    const length = Math.min(byteCount(options.get("-l"), file.size), file.size - offset);
    if (length < 0) throw new CommandError(`${path}: offset is greater than device size`);
    for (const [name, value] of Object.entries({ offset, length }))
      if (value % SECTOR_SIZE)
        throw new CommandError(`${path}: ${name} ${value} is not aligned to sector size ${SECTOR_SIZE}`);
    const [found] = signaturesOn(device) ?? [];
    if (!options.has("-f") && process.files.mounts.isBusy(device))
      throw new CommandError(`cannot open ${path}: Device or resource busy`);
    if (found && options.has("-f")) process.printError("blkdiscard: Operation forced, data will be lost!");
    else if (found) {
      process.printError(
        `blkdiscard: ${path} contains existing ${isTable(found) ? "partition" : "file system"} (${found.type}).`,
      );
      if (process.interactive)
        throw new CommandError("This is destructive operation, data will be lost! Use the -f option to override.");
    }
    if (options.has("-s")) throw new CommandError(`${path}: BLKSECDISCARD ioctl failed: Operation not supported`);
    if (options.has("-z")) {
      const { fault } = yield* pour(process, file, offset, Data.zeros(length));
      if (fault) throw placed(`${path}: BLKZEROOUT ioctl failed`, fault);
    } else if (!device.disk.device.canTrim())
      throw new CommandError(`${path}: BLKDISCARD ioctl failed: Operation not supported`);
    else if (!device.disk.device.trim({ lba: device.start + offset / SECTOR_SIZE, count: length / SECTOR_SIZE }))
      throw new CommandError(`${path}: BLKDISCARD ioctl failed: Input/output error`);
    if (options.has("-v"))
      process.print(
        `${path}: ${options.has("-z") ? "Zero-filled" : "Discarded"} ${length} bytes from the offset ${offset}`,
      );
  },
};

export const WIPE_COMMANDS: Commands = { shred, wipefs, blkdiscard };

/** The firmware shell's commands for devices and files. */
import { fromAscii, fromUtf8 } from "../../efi/bytes.ts";
import { pathText } from "../../efi/device-path.ts";
import { must, StatusError } from "../../efi/status.ts";
import { plural } from "../../efi/text.ts";
import type { FileHandle } from "../../platform/files/handle.ts";
import { isUcs2, linesOf } from "../../platform/files/lines.ts";
import { FileAttribute } from "../../platform/fs/file-system.ts";
import type { ShellCommands } from "./command.ts";
import { dump } from "./dump.ts";
import type { Names } from "./names.ts";

const LETTERS: Readonly<Record<string, number>> = {
  a: FileAttribute.archive,
  s: FileAttribute.system,
  h: FileAttribute.hidden,
  r: FileAttribute.readOnly,
};

/** Where `to` is a directory, the file goes into it under its own name. */
function targetFor(from: string, to: string, names: Names): string {
  const existing = StatusError.caught(() => names.open(to).file.info());
  const isDirectory = /[\\/]$/.test(to) || (typeof existing !== "string" && existing.directory);
  return isDirectory ? `${to.replace(/[\\/]$/, "")}\\${from.split(/[\\/:]/).at(-1)}` : to;
}

function attributeLine(device: string, file: FileHandle): string {
  const { directory, attributes } = file.info();
  const letters = Object.entries(LETTERS).map(([letter, bit]) => (attributes & bit ? letter.toUpperCase() : " "));
  return `${directory ? "D" : " "}${letters.join("")} ${device}${file.fullName}`;
}

function changed(attributes: number, flag: string): number {
  const bit = LETTERS[flag.slice(1).toLowerCase()];
  if (typeof bit !== "number") throw new StatusError("INVALID_PARAMETER");
  return flag.startsWith("+") ? attributes | bit : attributes & ~bit;
}

export const FILE_COMMANDS: ShellCommands = {
  map: {
    usage: "map [-r]",
    summary: "Lists the devices; -r looks for them again",
    takes: [0, 1],
    run([flag], { names }): string[] {
      if (flag?.toLowerCase() === "-r") names.refresh();
      else if (flag) must("INVALID_PARAMETER");
      return names.mappings.flatMap(({ name, description, path }) => [
        `${name.padStart(6)} ${description}`,
        `       ${pathText(path)}`,
      ]);
    },
  },
  ls: {
    usage: "ls [-a] [PATH]",
    summary: "Lists a directory; -a shows hidden files too",
    takes: [0, 2],
    run(args, { names }): string[] {
      const [path = ".", extra] = args.filter((arg) => arg.toLowerCase() !== "-a");
      if (extra) must("INVALID_PARAMETER");
      const hidden = args.some((arg) => arg.toLowerCase() === "-a") ? 0 : FileAttribute.hidden;
      const { device, file } = names.open(path);
      const entries = file.info().directory
        ? [...file.entries()].filter(({ attributes }) => !(attributes & hidden))
        : [file.info()];
      return [
        `Directory of: ${device}${file.fullName}`,
        ...entries.map(({ name, directory, size }) => `${(directory ? "<DIR>" : String(size)).padStart(10)}  ${name}`),
      ];
    },
  },
  cd: {
    usage: "cd [PATH]",
    summary: "Changes directory; so does a name such as fs0:",
    takes: [0, 1],
    run([path], { names }): string[] {
      const { device, file: directory } = names.open(path ?? ".");
      if (!directory.info().directory) must("NOT_FOUND");
      names.cwd = { device, directory };
      return path ? [] : [device + directory.fullName];
    },
  },
  type: {
    usage: "type FILE",
    summary: "Shows a file, or a sector such as blk0:1",
    takes: [1, 1],
    run([path = ""], { names }): string[] {
      const bytes = names.read(path);
      if (isUcs2(bytes)) return linesOf(bytes);
      return fromAscii(bytes).length < bytes.length ? dump(bytes) : fromUtf8(bytes).trimEnd().split(/\r?\n/);
    },
  },
  cp: {
    usage: "cp FROM TO",
    summary: "Copies a file, to a file or into a directory",
    takes: [2, 2],
    run([from = "", to = ""], { names }): string[] {
      const data = names.read(from);
      names.write(targetFor(from, to, names), data);
      return [`Copied ${plural(data.length, "byte")}.`];
    },
  },
  mv: {
    usage: "mv FROM TO",
    summary: "Renames or moves a file or a directory, within one device",
    takes: [2, 2],
    run([from = "", to = ""], { names }): string[] {
      const { device, file } = names.open(from, "write");
      const changesCase = from.toLowerCase() === to.toLowerCase();
      const target = names.resolve(changesCase ? to : targetFor(from, to, names));
      if (target.device !== device) must("UNSUPPORTED");
      file.setInfo({ name: ["", ...target.path].join("\\") });
      return [`Moved to ${device}${file.fullName}.`];
    },
  },
  rm: {
    usage: "rm FILE",
    summary: "Deletes a file or an empty directory",
    takes: [1, 1],
    run([path = ""], { names }): string[] {
      must(names.open(path, "write").file.delete());
      return ["Deleted."];
    },
  },
  mkdir: {
    usage: "mkdir PATH",
    summary: "Makes a directory, and those that lead to it",
    takes: [1, 1],
    run([path = ""], { names }): string[] {
      if (typeof StatusError.caught(() => names.open(path)) !== "string") must("ACCESS_DENIED");
      names.makeDirectories(path);
      return [];
    },
  },
  attrib: {
    usage: "attrib [+r -h…] PATH",
    summary: "Shows or sets archive, system, hidden and read-only",
    takes: [1, 5],
    run(args, { names }): string[] {
      const { device, file } = names.open(args.at(-1) ?? "");
      const flags = args.slice(0, -1);
      if (flags.some((flag) => !/^[+-]/.test(flag))) must("INVALID_PARAMETER");
      if (flags.length > 0) file.setInfo({ attributes: flags.reduce(changed, file.info().attributes) });
      return [attributeLine(device, file)];
    },
  },
  vol: {
    usage: "vol [DEVICE]",
    summary: "Shows a volume's label and its free space",
    takes: [0, 1],
    run([path = "."], { names }): string[] {
      const { label, total, free } = names.open(path).file.volumeInfo();
      return [`Volume ${label}: ${plural(total, "byte")}, of which ${free} are free.`];
    },
  },
  echo: {
    usage: "echo [TEXT]",
    summary: "Prints the text",
    takes: [0, Number.POSITIVE_INFINITY],
    run: (words) => [words.join(" ")],
  },
};

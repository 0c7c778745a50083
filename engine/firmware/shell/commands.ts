/** The firmware shell's commands. Each gives the lines that it prints, or throws a StatusError. */
import { ascii, chunks, fromAscii, fromUcs2, fromUtf8, hex, readLe, toHex } from "../../efi/bytes.ts";
import { pathText } from "../../efi/device-path.ts";
import { type Status, StatusError, statusText } from "../../efi/status.ts";
import { plural } from "../../efi/text.ts";
import { EventType } from "../../platform/tpm/event-log.ts";
import { attributeNames } from "../../platform/variables.ts";
import { PCR_COUNT } from "../../protocols/tpm.ts";
import { describeVariable } from "../describe-variable.ts";
import type { BootServices } from "../services.ts";
import type { Names } from "./names.ts";

export interface ShellCommand {
  readonly usage: string;
  readonly summary: string;
  /** The least and the most arguments. */
  readonly takes: readonly [number, number];
  run(args: readonly string[], names: Names, services: BootServices): string[];
}

const MOST_DUMPED = 4096;

function must(status: Status): void {
  if (status !== "SUCCESS") throw new StatusError(status);
}

function dump(bytes: Uint8Array): string[] {
  const row = (part: Uint8Array, i: number): string =>
    `  ${hex(i * 16, 4)}: ${Array.from(part, (byte) => hex(byte, 2))
      .join(" ")
      .padEnd(48)} ${String.fromCharCode(...part).replace(/[^ -~]/g, ".")}`;
  return [...chunks(bytes.subarray(0, MOST_DUMPED), 16).map(row), ...(bytes.length > MOST_DUMPED ? ["  …"] : [])];
}

function writeFile(names: Names, path: string, data: Uint8Array): void {
  const { file } = names.open(path, "create");
  file.write(data);
  file.setSize(data.length);
  file.close();
}

function logLine(entry: Uint8Array): string {
  const kind = Object.entries(EventType).find(([, code]) => code === readLe(entry, 4, 4))?.[0];
  return `${String(readLe(entry, 0, 4)).padStart(2)} ${toHex(entry.subarray(8, 28))} EV_${kind}`;
}

export const COMMANDS: Readonly<Record<string, ShellCommand>> = {
  map: {
    usage: "map [-r]",
    summary: "Lists the devices; -r looks for them again",
    takes: [0, 1],
    run([flag], names): string[] {
      if (flag?.toLowerCase() === "-r") names.refresh();
      else if (flag) must("INVALID_PARAMETER");
      return names.mappings.flatMap(({ name, description, path }) => [
        `${name.padStart(6)} ${description}`,
        `       ${pathText(path)}`,
      ]);
    },
  },
  ls: {
    usage: "ls [PATH]",
    summary: "Lists a directory",
    takes: [0, 1],
    run([path = "."], names): string[] {
      const { device, file } = names.open(path);
      const entries = file.info().directory ? [...file.entries()] : [file.info()];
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
    run([path], names): string[] {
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
    run([path = ""], names): string[] {
      const bytes = names.read(path);
      if (readLe(bytes, 0, 2) === 0xfeff) return [fromUcs2(bytes.subarray(2))];
      return fromAscii(bytes).length < bytes.length ? dump(bytes) : [fromUtf8(bytes).trimEnd()];
    },
  },
  cp: {
    usage: "cp FROM TO",
    summary: "Copies a file, to a file or into a directory",
    takes: [2, 2],
    run([from = "", to = ""], names): string[] {
      const data = names.read(from);
      const existing = StatusError.caught(() => names.open(to).file.info());
      const target = typeof existing !== "string" && existing.directory ? `${to}\\${from.split(/[\\/:]/).at(-1)}` : to;
      writeFile(names, target, data);
      return [`Copied ${plural(data.length, "byte")}.`];
    },
  },
  rm: {
    usage: "rm FILE",
    summary: "Deletes a file or an empty directory",
    takes: [1, 1],
    run([path = ""], names): string[] {
      must(names.open(path, "write").file.delete());
      return ["Deleted."];
    },
  },
  dmpstore: {
    usage: "dmpstore [-d] [NAME]",
    summary: "Lists variables, dumps one, or with -d deletes it",
    takes: [0, 2],
    run(args, _, { variables }): string[] {
      const [pattern, extra] = args.filter((arg) => !/^-(d|all)$/i.test(arg));
      const deleting = args.some((arg) => arg.toLowerCase() === "-d");
      if (extra || (deleting && !pattern)) must("INVALID_PARAMETER");
      const wanted = (pattern ?? "*").toLowerCase();
      const found = variables
        .list()
        .filter(({ name }) =>
          wanted.endsWith("*") ? name.toLowerCase().startsWith(wanted.slice(0, -1)) : name.toLowerCase() === wanted,
        );
      if (found.length === 0) must("NOT_FOUND");
      if (deleting) {
        const results = found.map((variable) => [variable.name, variables.delete(variable)] as const);
        if (results.every(([, status]) => status !== "SUCCESS")) must(results[0]?.[1] ?? "NOT_FOUND");
        return results.map(([name, status]) => `${name}: ${status === "SUCCESS" ? "deleted" : statusText(status)}`);
      }
      return found.flatMap((variable) => {
        const { name, guid, attributes, data } = variable;

        const heading = `${name}  ${attributeNames(attributes)}  ${plural(data.length, "byte")}`;
        return pattern
          ? [heading, `  ${guid}`, ...describeVariable(variable).map((line) => `  ${line}`), ...dump(data)]
          : heading;
      });
    },
  },
  pcr: {
    usage: "pcr [NUMBER TEXT]",
    summary: "Reads the SHA-256 PCRs, or measures a text into one",
    takes: [0, 2],
    run([number, text], _, { tree }): string[] {
      const line = (pcr: number): string => `${String(pcr).padStart(2)} ${toHex(tree.readPcr("sha256", pcr))}`;
      if (number === undefined) return Array.from({ length: PCR_COUNT }, (_, pcr) => line(pcr));
      if (text === undefined || !/^\d+$/.test(number)) must("INVALID_PARAMETER");
      const status = tree.hashLogExtendEvent({
        pcr: Number(number),
        what: "Text from the shell",
        kind: "EFI_ACTION",
        data: ascii(text ?? ""),
      });
      if (status !== "VOLUME_FULL") must(status);
      return [line(Number(number)), ...(status === "VOLUME_FULL" ? ["Extended, but the log is full."] : [])];
    },
  },
  tpmlog: {
    usage: "tpmlog [FILE]",
    summary: "Shows the SHA-1 event log, or writes it to a file",
    takes: [0, 1],
    run([path], names, { tree }): string[] {
      const { bytes, entries, truncated } = tree.eventLog("sha1");
      const { protocolVersion, banks } = tree.capability;
      if (path) writeFile(names, path, bytes);
      return [
        ...(path ? [] : entries.map(logLine)),
        `TrEE ${protocolVersion}, banks ${banks.join(" and ")}: ${plural(entries.length, "event")}${truncated ? ", truncated" : ""}.`,
      ];
    },
  },
};

import { chunks, equalBytes, fromHex, hexPairs, printable, readLe, toHex } from "../../efi/bytes.ts";
import { at, CommandError, notSimulated } from "../command-error.ts";
import { asLines, Data } from "../data.ts";
import { readAll } from "../files/open-file.ts";
import { byteCount, parseOptions } from "../options.ts";
import { type Commands, contentOf, isDrivePath, openInput, type Process } from "../process.ts";

/** A real hexdump would go on through the whole drive. */
const DEFAULT_DRIVE_BYTES = 1024;
const MAX_ROWS = 0x40000;
const ROW = 16;
const BLOCK = 0x1000;

function canonicalRow(offset: string, row: Uint8Array): string {
  const halves = chunks(row, 8).map(hexPairs).join("  ").toLowerCase();
  return `${offset}  ${halves.padEnd(48)}  |${printable(row)}|`;
}

function wordRow(offset: string, row: Uint8Array): string {
  return [offset, ...chunks(row, 2).map((word) => readLe(word, 0, 2).toString(16).padStart(4, "0"))].join(" ");
}

/** With `squeeze`, rows that are the same as the one before become a single `*`. */
function* rowsOf(data: Data, squeeze: boolean, format: (at: number, row: Uint8Array) => string): Generator<string> {
  let [before, starred]: [Uint8Array | undefined, boolean] = [undefined, false];
  for (let start = 0; start < data.length; ) {
    for (const [i, row] of chunks(data.slice(start, start + BLOCK).bytes(), ROW).entries()) {
      const same: boolean = squeeze && before !== undefined && equalBytes(row, before);
      if (!same || !starred) yield same ? "*" : format(start + i * ROW, row);
      [before, starred] = [row, same];
    }
    start += Math.max(BLOCK, squeeze ? Math.floor(data.repeatsFor(start, ROW) / ROW) * ROW : 0);
  }
}

function show({ write }: Process, rows: Iterable<string>): void {
  const lines: string[] = [];
  for (const row of rows) if (lines.push(row) > MAX_ROWS) break;
  write(asLines(lines));
  if (lines.length > MAX_ROWS) throw notSimulated(`going on after ${MAX_ROWS} rows`);
}

function partOf(process: Process, paths: readonly string[], skip: number, most: number): Data {
  const [path = "-", another] = paths;
  if (another !== undefined) return contentOf(process, paths).slice(skip, skip + most);
  const file = openInput(process, path);
  return at(path, () => readAll(file, skip, most));
}

export const DUMP_COMMANDS: Commands = {
  hexdump: {
    usage: "hexdump [-C] [-s OFFSET] [-n BYTES] FILE|DRIVE",
    summary: "show the bytes of a file or a drive",
    details: [`Of a drive, ${DEFAULT_DRIVE_BYTES} bytes are shown unless -n asks for more. hexdump < DRIVE shows all.`],
    run(process: Process): void {
      const { options, operands } = parseOptions(process.args, {
        "-C|--canonical": false,
        "-v": false,
        "-n|--length": true,
        "-s|--skip": true,
      });
      const skip = byteCount(options.get("-s"), 0);
      const [path = ""] = operands;
      const cut = !options.has("-n") && isDrivePath(process.files.absolute(path));
      const most = byteCount(options.get("-n"), cut ? DEFAULT_DRIVE_BYTES : Number.POSITIVE_INFINITY);
      const data = partOf(process, operands, skip, most);
      const [digits, format] = options.has("-C") ? [8, canonicalRow] : [7, wordRow];
      const offset = (at: number): string => (skip + at).toString(16).padStart(digits, "0");
      show(
        process,
        rowsOf(data, !options.has("-v"), (at, row) => format(offset(at), row)),
      );
      if (data.length > 0 && Number.isFinite(data.length)) process.print(offset(data.length));
      if (cut) process.printError(`hexdump: only ${most} bytes were read; for all: hexdump -C < ${path}`);
    },
  },
  xxd: {
    usage: "xxd [-p] [-r] [-s OFFSET] [-l BYTES] [-c BYTES] FILE|DRIVE",
    summary: "show bytes; -p shows bare digits, and -r -p turns those back into bytes",
    run(process: Process): void {
      const { options, operands } = parseOptions(process.args, {
        "-p": false,
        "-r": false,
        "-s": true,
        "-l": true,
        "-c": true,
      });
      if (operands.length > 1) throw notSimulated("an output file");
      if ((options.has("-r") || options.has("-c")) && !options.has("-p")) throw notSimulated("-r or -c without -p");
      const skip = byteCount(options.get("-s"), 0);
      const data = partOf(process, operands, skip, byteCount(options.get("-l"), Number.POSITIVE_INFINITY));
      const row = (at: number, bytes: Uint8Array): string =>
        `${(skip + at).toString(16).padStart(8, "0")}: ${chunks(bytes, 2).map(toHex).join(" ").padEnd(39)}  ${printable(bytes)}`;
      if (options.has("-r")) {
        const digits = data.text().replace(/\s/g, "");
        if (/[^\da-f]/i.test(digits) || digits.length % 2)
          throw new CommandError("the input is not pairs of hex digits");
        process.write(Data.of(fromHex(digits)));
      } else if (options.has("-p"))
        show(process, chunks(data.bytes(), byteCount(options.get("-c"), 30) || data.length).map(toHex));
      else show(process, rowsOf(data, false, row));
    },
  },
};

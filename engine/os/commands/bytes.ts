/** Commands that check what a file or a drive holds. */

import { toHex } from "../../efi/bytes.ts";
import { HASHES } from "../../efi/crypto.ts";
import { SECTOR_SIZE } from "../../protocols/sectors.ts";
import { at, notSimulated, placed } from "../command-error.ts";
import { asLines, type Data, LINE_FEED } from "../data.ts";
import { byteCount, operandsOf, parseOptions, wholeNumber } from "../options.ts";
import { type Commands, contentOf, openInput, type Process } from "../process.ts";

const TROUBLE = 2;
const BLOCK = 0x10000;

function firstDifference(a: Data, b: Data): number | undefined {
  for (let at = 0, end = Math.min(a.length, b.length); at < end; ) {
    const repeats = Math.min(a.repeatsFor(at, SECTOR_SIZE), b.repeatsFor(at, SECTOR_SIZE));
    const past = Math.min(end, at + BLOCK);
    const other = b.slice(at, past).bytes();
    const index = a
      .slice(at, past)
      .bytes()
      .findIndex((byte, i) => byte !== other[i]);
    if (index >= 0) return at + index;
    at = Math.max(past, at + repeats);
  }
  return undefined;
}

export const BYTE_COMMANDS: Commands = {
  cmp: {
    usage: "cmp [-s] [-n BYTES] FILE FILE",
    summary: "find the first byte that differs; cmp /dev/zero DRIVE checks an erase",
    run(process: Process): number {
      const { options, operands } = parseOptions(process.args, { "-s|--silent|--quiet": false, "-n|--bytes": true });
      const [first = "", second = "-", excess] = operandsOf(operands);
      if (excess !== undefined) throw notSimulated("skipping bytes", TROUBLE);
      const limit = byteCount(options.get("-n"), Number.POSITIVE_INFINITY);
      const read = (path: string): { path: string; data: Data; fault?: Error } => ({
        path,
        ...at("", () => openInput(process, path), TROUBLE).read(0, limit),
      });
      const [a, b] = [read(first), read(second)];
      const differs = firstDifference(a.data, b.data);
      const shorter = a.data.length < b.data.length || (a.data.length === b.data.length && a.fault) ? a : b;
      if (differs === undefined && shorter.fault) throw placed(shorter.path, shorter.fault, TROUBLE);
      if (differs === undefined && a.data.length === b.data.length) return 0;
      if (options.has("-s")) return 1;
      const offset = differs ?? shorter.data.length;
      const lines = a.data.slice(0, offset).count(LINE_FEED);
      const endsLine = a.data.slice(offset - 1, offset).count(LINE_FEED) > 0;
      const where =
        offset === 0
          ? "which is empty"
          : `after byte ${offset}, ${endsLine ? `line ${lines}` : `in line ${lines + 1}`}`;
      if (differs === undefined) process.printError(`cmp: EOF on ${shorter.path} ${where}`);
      else process.print(`${first} ${second} differ: byte ${offset + 1}, line ${lines + 1}`);
      return 1;
    },
  },
  strings: {
    usage: "strings [-n LENGTH] [FILE|DRIVE]",
    summary: "show the text among other bytes",
    run(process: Process): void {
      const { options, operands } = parseOptions(process.args, { "-n|--bytes": true, "-a|--all": false });
      const shortest = wholeNumber(options.get("-n"), 4);
      const texts =
        contentOf(process, operands)
          .abridged()
          .text()
          .match(/[\t -~]+/g) ?? [];
      process.write(asLines(texts.filter(({ length }) => length >= shortest)));
    },
  },
  sha256sum: {
    usage: "sha256sum [FILE]",
    summary: "show a file's SHA-256 digest",
    run(process: Process): void {
      const { operands } = parseOptions(process.args, {});
      for (const path of operands.length > 0 ? operands : ["-"])
        process.print(`${toHex(HASHES.sha256(contentOf(process, [path]).bytes()))}  ${path}`);
    },
  },
};

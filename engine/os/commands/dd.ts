import type { Flow } from "../../efi/flow.ts";
import { SECTOR_SIZE } from "../../protocols/sectors.ts";
import { at, CommandError, Interrupted, notSimulated, placed } from "../command-error.ts";
import { Data } from "../data.ts";
import { bytesPerSecond } from "../disk.ts";
import { madeUpFile } from "../files/open-file.ts";
import { type Poured, pour } from "../files/pour.ts";
import { byteCount } from "../options.ts";
import { type Command, isDrivePath, openInput, type Process } from "../process.ts";
import { roundSize } from "./sizes.ts";

/** With the values that are simulated, where not all are. Those for caching change nothing here. */
const OPERANDS: Readonly<Record<string, RegExp | undefined>> = {
  ...Object.fromEntries(["if", "of", "bs", "count", "skip", "seek"].map((name) => [name, undefined])),
  status: /^(none|noxfer|progress)$/,
  conv: /^(notrunc|fsync|fdatasync|sync|noerror)$/,
  iflag: /^(direct|fullblock|nocache|sync|dsync)$/,
  oflag: /^(direct|nocache|sync|dsync)$/,
};

/** In the place of a drive's speed, where none is read or written. */
const MEMORY_RATE = 4e9;

function readOperands(args: readonly string[]): Map<string, string> {
  return new Map(
    args.map((arg) => {
      const [name = "", value] = arg.split(/=(.*)/s);
      if (value === undefined) throw new CommandError(`unrecognized operand '${arg}'`);
      const known =
        Object.hasOwn(OPERANDS, name) && value.split(",").every((each) => OPERANDS[name]?.test(each) ?? true);
      if (!known) throw notSimulated(arg);
      return [name, value];
    }),
  );
}

function summary(bytes: number, rate: number): string {
  const sizes = [
    ...(bytes >= 1000 ? [roundSize(bytes, 1000)] : []),
    ...(bytes >= 1024 ? [roundSize(bytes, 1024)] : []),
  ];
  const amount = `${bytes} byte${bytes === 1 ? "" : "s"}${sizes.length > 0 ? ` (${sizes.join(", ")})` : ""}`;
  const seconds = Number((bytes / rate).toFixed(6));
  return `${amount} copied, ${Number(seconds.toPrecision(6))} s, ${bytes > 0 ? roundSize(rate, 1000) : "0.0 kB"}/s`;
}

export const dd: Command = {
  usage: "dd if=FILE of=FILE [bs=BYTES] [count=N] [skip=N] [seek=N] [status=progress]",
  summary: "copy bytes, to and from drives too",
  details: ["Writing a whole drive takes simulated time. Ctrl+C stops it, and what was written stays."],
  words: ["if=", "of=", "status=progress"],
  destroys: (args) => isDrivePath(readOperands(args).get("of") ?? ""),
  *run(process: Process): Flow<number> {
    const operands = readOperands(process.args);
    const [from, to, status] = ["if", "of", "status"].map((name) => operands.get(name));
    const size = byteCount(operands.get("bs"), SECTOR_SIZE);
    if (size === 0) throw new CommandError("invalid number: '0'");
    const blocks = (name: string, fallback = 0): number => byteCount(operands.get(name), fallback) * size;
    const [skip, seek, most] = [blocks("skip"), blocks("seek"), blocks("count", Number.POSITIVE_INFINITY)];
    const conversions = operands.get("conv")?.split(",") ?? [];

    const input =
      from === undefined ? openInput(process) : at(`failed to open '${from}'`, () => process.files.open(from));
    const mode = conversions.includes("notrunc") || seek > 0 ? "keep" : "truncate";
    const output =
      to === undefined
        ? madeUpFile(() => Data.NONE, process.write)
        : at(`failed to open '${to}'`, () => process.files.open(to, mode));
    if (to !== undefined && seek > 0 && output.size > seek && !output.device && !conversions.includes("notrunc"))
      at(to, () => process.files.write(to, process.files.read(to).slice(0, seek)));

    const { data, fault } = input.read(skip, most);
    const padding = conversions.includes("sync") && data.length % size ? size - (data.length % size) : 0;
    const drive = (output.device ?? input.device)?.disk;
    const rate = drive ? bytesPerSecond(drive) : MEMORY_RATE;
    const report = ({ bytes }: Poured): void => process.progress(status === "progress" ? summary(bytes, rate) : "");
    const poured = yield* pour(process, output, seek, Data.join([data, Data.zeros(padding)]), report);

    const stop = poured.fault
      ? placed(`error writing '${to ?? "standard output"}'`, poured.fault)
      : fault && placed(`error reading '${from}'`, fault);
    const records = (bytes: number): string => `${Math.floor(bytes / size)}+${Number(bytes % size > 0)}`;
    // The block that could not be written had been read.
    const read =
      poured.fault instanceof Interrupted
        ? poured.bytes
        : Math.min(data.length, (Math.floor(poured.bytes / size) + 1) * size);
    const written = poured.fault ? `${Math.floor(poured.bytes / size)}+0` : records(poured.bytes);
    if (stop instanceof CommandError) process.printError(`dd: ${stop.message}`);
    if (status !== "none" && Number.isFinite(poured.bytes)) {
      process.printError(`${records(read)} records in`, `${written} records out`);
      if (status !== "noxfer") process.printError(summary(poured.bytes, rate));
    }
    if (stop instanceof Interrupted) throw stop;
    return Number(Boolean(stop));
  },
};

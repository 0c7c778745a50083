/** What a command is, and what it is given. */

import type { Pbkdf2 } from "../efi/crypto.ts";
import type { Flow, MaybeFlow } from "../efi/flow.ts";
import type { Random } from "../efi/random.ts";
import type { Described } from "../efi/terminal/command.ts";
import { FsError } from "../platform/fs/error.ts";
import type { Pc } from "../platform/pc.ts";
import type { Variables } from "../platform/variables.ts";
import { at, CommandError } from "./command-error.ts";
import { Data } from "./data.ts";
import type { BlockDevice, Disk } from "./disk.ts";
import { madeUpFile, type OpenFile, readAll } from "./files/open-file.ts";
import type { Vfs } from "./files/vfs.ts";
import type { Kernel } from "./kernel.ts";

/** What every command shares. */
export interface Environment {
  readonly kernel: Kernel;
  readonly files: Vfs;
  readonly random: Random;
  readonly pbkdf2: Pbkdf2;
  readonly pc: Pc;
  /** The firmware's. */
  readonly variables: Variables;
  /** The shell's. */
  readonly shellVariables: Map<string, string>;
  readonly editor: { readonly history: readonly string[]; forget(): void };
}

export interface Process extends Environment {
  readonly args: readonly string[];
  /** Whether the input is the keyboard, and not a pipe or a file. */
  readonly interactive: boolean;
  /** Takes all that is left of the input. The keyboard gives nothing. */
  input(): Data;
  /** Takes a line of the input. Only the keyboard is shown the question. */
  ask(question: string, echo: "shown" | "hidden"): Flow<string | undefined>;
  /** Asks the keyboard, whatever the input is. */
  askKeyboard(question: string, echo: "shown" | "hidden"): Flow<string>;
  write(output: string | Data): void;
  print(...lines: readonly string[]): void;
  printError(...lines: readonly string[]): void;
  /** One line on the screen that each call replaces. It is no part of the output. */
  progress(line: string): void;
  clearScreen(): void;
  /** Returns the seconds that have passed, which may be more or fewer. Ctrl+C ends the command, unless it is ignored. */
  wait(seconds: number, ctrlC?: "ignored"): Flow<number>;
  /** These two run something else with the same input and output. */
  start(name: string, args: readonly string[]): Flow<number>;
  runLine(line: string): Flow<number>;
}

/** A command that returns no exit status has succeeded. */
// biome-ignore lint/suspicious/noConfusingVoidType: most commands have no return statement
export type ExitStatus = number | void;

export interface Command extends Described {
  /** More for `help COMMAND`. */
  readonly details?: readonly string[];
  /** For completion. */
  readonly words?: readonly string[];
  /** Whether it can destroy a drive's data when given these arguments. It may throw as `run` would. */
  destroys?(args: readonly string[]): boolean;
  run(process: Process): MaybeFlow<ExitStatus>;
}

export type Commands = Readonly<Record<string, Command>>;

export function isDrivePath(path: string): boolean {
  return /^\/dev\/(sd|nvme|mapper\/)/.test(path);
}

const NAME_A_DRIVE = "name a drive, such as /dev/sda";

export function diskAt({ kernel, files }: Process, path: string | undefined, status = 1): Disk {
  const disk = path === undefined ? undefined : kernel.find(files.absolute(path));
  if (disk) return disk;
  throw new CommandError(path === undefined ? NAME_A_DRIVE : `${path}: No such file or directory`, status);
}

export function blockDeviceAt({ kernel, files }: Process, path: string | undefined, status = 1): BlockDevice {
  if (path === undefined) throw new CommandError(NAME_A_DRIVE, status);
  const device = kernel.blockDevice(files.absolute(path));
  if (device) return device;
  throw new CommandError(
    `${path}: ${files.stat(path) ? "not a block device" : new FsError("NOT_FOUND").message}`,
    status,
  );
}

/** A file by its name, or else the input. */
export function openInput(process: Process, path: string = "-"): OpenFile {
  if (path !== "-" && path !== "/dev/stdin") return at(path, () => process.files.open(path));
  const input = process.input();
  return madeUpFile(
    () => input,
    () => undefined,
  );
}

/** The named files one after another or, if none is named, the input. */
export function contentOf(process: Process, paths: readonly string[], most?: number): Data {
  const read = (path: string): Data => {
    const file = openInput(process, path);
    return at(path, () => readAll(file, 0, most));
  };
  return Data.join((paths.length > 0 ? paths : ["-"]).map(read));
}

import {
  accessSync,
  closeSync,
  constants,
  existsSync,
  fsyncSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { resolve } from "node:path";
import { InputError } from "../../engine/efi/input-error.ts";
import { causeOf, pause } from "./system-error.ts";

/** The file that a path leads to, so that a link is followed and not replaced. */
export function realPath(path: string): string {
  return existsSync(path) ? realpathSync.native(path) : path;
}

/** On Windows a rename fails for as long as a virus scanner or an indexer has either file open. */
function replace(from: string, to: string, triesLeft: number = process.platform === "win32" ? 50 : 0): void {
  try {
    renameSync(from, to);
  } catch (error) {
    if (triesLeft === 0 || !["EPERM", "EBUSY"].includes((error as NodeJS.ErrnoException).code ?? "")) throw error;
    pause();
    replace(from, to, triesLeft - 1);
  }
}

/**
 * Leaves the old file or the new one, whatever happens. The usual packages for this write once and do not look at the
 * count, so on a full disk they would put half a file in place.
 */
export function writeAtomically(path: string, data: string | Uint8Array, suffix = `${process.pid}.tmp`): void {
  const target = realPath(path);
  const temporary = `${target}.${suffix}`;
  let descriptor: number | undefined;
  try {
    const old = statSync(target, { throwIfNoEntry: false });
    if (old && !old.isFile()) throw new Error("it is not a regular file");
    if (old) accessSync(target, constants.W_OK);
    rmSync(temporary, { force: true });
    descriptor = openSync(temporary, "wx", old?.mode);
    try {
      writeFileSync(descriptor, data);
      fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
    replace(temporary, target);
  } catch (error) {
    if (descriptor !== undefined) rmSync(temporary, { force: true });
    throw new InputError(`cannot be written: ${causeOf(error)}`, { file: path });
  }
}

/** Stops a slip of the arguments from replacing an input with an output. */
export function refuseToReplace(input: string, output: string): void {
  if (resolve(realPath(input)) === resolve(realPath(output))) {
    throw new InputError("this is the file that is being read; choose another name", { file: output });
  }
}

/** A saved machine's file, which one process at a time may have open. */
import { existsSync } from "node:fs";
import { InputError } from "../../engine/efi/input-error.ts";
import type { Machine } from "../../engine/machine/machine.ts";
import type { SavedMachine } from "../../engine/machine/saved.ts";
import { checkSavedMachine } from "../../engine/machine/schemas/saved-machine.ts";
import { FileLock } from "./file-lock.ts";
import { parseJson } from "./json.ts";
import { readBytes } from "./read.ts";
import { decodeText, MIB } from "./text.ts";

export const MAX_MACHINE_SIZE: number = 64 * MIB;

export function decodeSavedMachine(bytes: Uint8Array, file: string): SavedMachine {
  const looksOurs = /postlock-machine/.test(
    Buffer.from(bytes.subarray(0, 400)).toString("latin1").replaceAll("\0", ""),
  );
  const what = looksOurs ? "this saved machine is damaged" : "this is not a saved postlock machine";
  let text: string;
  try {
    text = decodeText(bytes, file);
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${what}: ${error.reason}`, error.place) : error;
  }
  const { value, locate } = parseJson(text, file, what);
  return checkSavedMachine(value, locate);
}

export function readSavedMachine(path: string): SavedMachine {
  return decodeSavedMachine(readBytes(path, MAX_MACHINE_SIZE), path);
}

export class MachineFile {
  static async open(path: string): Promise<MachineFile> {
    const lock = await FileLock.acquire(path);
    try {
      return new MachineFile(path, existsSync(path) ? readSavedMachine(path) : undefined, lock);
    } catch (error) {
      lock.release();
      throw error;
    }
  }

  /** Throws an InputError rather than replace a file. */
  static async create(path: string): Promise<MachineFile> {
    if (existsSync(path)) throw new InputError("it exists already; choose another name", { file: path });
    return MachineFile.open(path);
  }

  /** As bytes, which keeps a large machine off the heap. */
  #written = Buffer.alloc(0);

  private constructor(
    readonly path: string,
    /** Undefined if the file did not exist. */
    readonly saved: SavedMachine | undefined,
    private readonly lock: FileLock,
  ) {}

  close(): void {
    this.lock.release();
  }

  /** Writes the machine if it has changed. Throws an InputError if it cannot, and then the old file stays. */
  save(machine: Machine): void {
    const bytes = Buffer.from(`${JSON.stringify(machine.save(), undefined, 2)}\n`);
    if (bytes.equals(this.#written)) return;
    if (bytes.length > MAX_MACHINE_SIZE) {
      const reason = `cannot be written: the machine has outgrown the limit of ${MAX_MACHINE_SIZE / MIB} MiB, and could not be opened again`;
      throw new InputError(reason, { file: this.path });
    }
    this.lock.replace(bytes);
    this.#written = bytes;
  }
}

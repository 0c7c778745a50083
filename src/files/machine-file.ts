/** A saved machine's file, which one process at a time may have open. */
import { existsSync } from "node:fs";
import { InputError } from "../../engine/efi/input-error.ts";
import type { Machine } from "../../engine/machine/machine.ts";
import type { SavedMachine } from "../../engine/machine/saved.ts";
import { FileLock } from "./file-lock.ts";
import { readBytes } from "./read.ts";
import { decodeSavedMachine, encodeSavedMachine, MAX_MACHINE_SIZE } from "./saved-machine.ts";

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
  #written: Uint8Array = new Uint8Array();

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
    const bytes = encodeSavedMachine(machine, this.path);
    if (Buffer.compare(bytes, this.#written) === 0) return;
    this.lock.replace(bytes);
    this.#written = bytes;
  }
}

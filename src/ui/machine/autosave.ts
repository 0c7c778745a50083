import { existsSync } from "node:fs";
import { InputError } from "../../../engine/efi/input-error.ts";
import type { Machine } from "../../../engine/machine/machine.ts";
import type { MachineFile } from "../../files/machine-file.ts";

/** Keeps a machine's file up to date, if it has one. */
export class Autosave {
  /** Why the file is out of date. */
  failure: string | undefined;

  constructor(private file?: MachineFile) {}

  get path(): string | undefined {
    return this.file?.path;
  }

  save(machine: Machine): void {
    try {
      this.file?.save(machine);
      this.failure = undefined;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.failure = error.message;
    }
  }

  /** Moves to a new file. Throws an InputError rather than replace one. */
  async saveAs(path: string, machine: Machine): Promise<void> {
    if (existsSync(path)) throw new InputError("it exists already; choose another name", { file: path });
    const file = await (await import("../../files/machine-file.ts")).MachineFile.open(path);
    try {
      file.save(machine);
    } catch (error) {
      await file.close();
      throw error;
    }
    // A lock that was lost cannot be let go, and need not be.
    await this.file?.close().catch(() => undefined);
    this.file = file;
    this.failure = undefined;
  }
}

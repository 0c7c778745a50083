/** `--record`: a script that is rewritten as the user goes, so that it follows undo and survives a kill. */
import { existsSync } from "node:fs";
import { InputError } from "../../engine/efi/input-error.ts";
import type { History } from "../../engine/training/history.ts";
import { writeSteps } from "../../engine/training/script/write.ts";
import { writeAtomically } from "./write.ts";

export const RECORDING_WARNING = "Every password that is typed is written to the recording.";

export class Recording {
  #history: History | undefined;

  /** Throws an InputError rather than replace a file. `opening` builds the machine. */
  constructor(
    readonly path: string,
    private readonly opening: readonly string[],
  ) {
    if (existsSync(path)) throw new InputError("it exists already; record to a new file", { file: path });
    // Keys that change nothing inside the machine are written only with the next that does, or now.
    process.on("exit", () => {
      try {
        if (this.#history) this.write(this.#history);
      } catch {
        // The screen has said so since the first write failed.
      }
    });
  }

  write(history: History): void {
    this.#history = history;
    const lines = [
      "# Recorded by postlock. It holds every password that was typed.",
      ...this.opening,
      "",
      ...writeSteps(history.entries()),
    ];
    writeAtomically(this.path, `${lines.join("\n")}\n`);
  }
}

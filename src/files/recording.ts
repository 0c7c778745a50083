/** `--record`: a script that is rewritten as the user goes, so that it follows undo and survives a kill. */

import { existsSync } from "node:fs";
import { dirname, relative } from "node:path";
import { InputError } from "../../engine/efi/input-error.ts";
import type { History } from "../../engine/training/history.ts";
import { recordingOf } from "../../engine/training/script/recording.ts";
import { Words } from "../../engine/training/script/words.ts";
import { word } from "../../engine/training/script/write.ts";
import { profilePath } from "./profile-path.ts";
import { writeAtomically } from "./write.ts";

export const RECORDING_WARNING = "Every password that is typed is written to the recording.";

/** A script finds a profile's file from its own folder, so such a name has to be written anew for it. */
function rebased(step: string, from: string, to: string): string {
  if (!/^(drives|attach)\s/i.test(step)) return step;
  const words = new Words(step, { file: from });
  const anew = (name: string): string => (/\.json$/i.test(name) ? relative(to, profilePath(name, from)) : name);
  return words.rest(() => word(anew(words.path("a word")))).join(" ");
}

export class Recording {
  readonly #opening: readonly string[];
  #history: History | undefined;

  /** Throws an InputError rather than replace a file. `opening` builds the machine, as a script in `folder` would. */
  constructor(
    readonly path: string,
    opening: readonly string[],
    folder = ".",
  ) {
    this.#opening = opening.map((step) => rebased(step, folder, dirname(path)));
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
    writeAtomically(this.path, recordingOf(this.#opening, history));
  }
}

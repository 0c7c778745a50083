/** Which lessons are passed. Nothing that goes wrong with this file may stop a lesson. */
import { existsSync, mkdirSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import envPaths from "env-paths";
import { InputError } from "../../engine/efi/input-error.ts";
import { MIB, readText } from "./read.ts";
import { causeOf } from "./system-error.ts";
import { writeAtomically } from "./write.ts";

const FORMAT = "postlock-progress";
const VERSION = 1;

/** Where there is a folder for state, env-paths calls it `log`. */
function progressPath(): string {
  const { log, data } = envPaths("postlock", { suffix: "" });
  return join(["darwin", "win32"].includes(process.platform) ? data : log, "progress.json");
}

function read(file: string): string[] {
  if (!existsSync(file)) return [];
  const text = readText(file, MIB);
  try {
    const { format, version, passed } = JSON.parse(text);
    if (format === FORMAT && version === VERSION) return passed.map(String);
  } catch {
    // Whatever is wrong with it, the remedy is the same.
  }
  throw new InputError("it is damaged, or from a newer postlock; `postlock lessons --reset` removes it", { file });
}

export class Progress {
  readonly #file = progressPath();
  readonly #passed = new Set<string>();
  /** Why progress lasts only until the program ends. */
  failure: string | undefined;

  constructor() {
    this.#guarded(() => this.#merge());
  }

  has(id: string): boolean {
    return this.#passed.has(id);
  }

  /** Keeps what another postlock has added meanwhile, and never replaces a file that it cannot read. */
  add(id: string): void {
    this.#passed.add(id);
    this.#guarded(() => {
      this.#merge();
      mkdirSync(dirname(this.#file), { recursive: true });
      writeAtomically(
        this.#file,
        `${JSON.stringify({ format: FORMAT, version: VERSION, passed: [...this.#passed] })}\n`,
      );
    });
  }

  reset(): void {
    this.#passed.clear();
    this.#guarded(() => rmSync(this.#file, { force: true }));
  }

  #merge(): void {
    for (const id of read(this.#file)) this.#passed.add(id);
  }

  #guarded(work: () => void): void {
    try {
      work();
      this.failure = undefined;
    } catch (error) {
      this.failure = error instanceof InputError ? error.message : `${this.#file}: ${causeOf(error)}`;
    }
  }
}

import { existsSync, mkdirSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import envPaths from "env-paths";
import { InputError } from "../../engine/efi/input-error.ts";
import type { TextStore } from "./kept-json.ts";
import { readText } from "./read.ts";
import { causeOf } from "./system-error.ts";
import { writeAtomically } from "./write.ts";

export function textFile(path: string): TextStore {
  const naming = (work: () => void): void => {
    try {
      work();
    } catch (error) {
      throw new InputError(`cannot be written: ${causeOf(error)}`, { file: path });
    }
  };
  return {
    path,
    read: () => (existsSync(path) ? readText(path) : undefined),
    write: (text) => {
      naming(() => mkdirSync(dirname(path), { recursive: true }));
      writeAtomically(path, text);
    },
    remove: () => naming(() => rmSync(path, { force: true })),
  };
}

/** A file among those that postlock keeps for this user. Where there is a folder for state, env-paths calls it `log`. */
export function stateFile(name: "progress.json" | "unfinished.json"): TextStore {
  const { log, data } = envPaths("postlock", { suffix: "" });
  return textFile(join(["darwin", "win32"].includes(process.platform) ? data : log, name));
}

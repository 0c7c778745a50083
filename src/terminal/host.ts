import type { Host, Terminal } from "../../components/host.ts";
import type { Pbkdf2 } from "../../engine/efi/crypto.ts";
import { Exit } from "../commands/output.ts";
import { Progress } from "../files/progress.ts";
import { stateFile } from "../files/text-file.ts";
import { Unfinished } from "../files/unfinished.ts";
import { nodePbkdf2 } from "../pbkdf2.ts";
import { randomSeed } from "../random.ts";
import { after } from "../timer.ts";

/** The host for a terminal under Node. What reads and checks files is slow to load, and so is loaded when it is needed. */
export function nodeHost(terminal: Terminal): Host {
  const pbkdf2: Pbkdf2 = nodePbkdf2();
  return {
    terminal,
    pbkdf2,
    progress: new Progress(stateFile("progress.json")),
    unfinished: new Unfinished(stateFile("unfinished.json")),
    readLesson: async (file) => (await import("../files/lessons.ts")).findLesson(file),
    createMachineStore: async (name) => (await import("../files/machine-file.ts")).MachineFile.create(name),
    after,
    now: () => new Date(),
    randomSeed,
    quit: () => process.exit(Exit.ok),
  };
}

/** Runs the user's command the way a shell would, and outlives it. */
import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { constants } from "node:os";
import { isatty } from "node:tty";
import { complain } from "../commands/output.ts";
import { causeOf } from "../files/system-error.ts";

const [NOT_EXECUTABLE, NOT_FOUND, SIGNALLED] = [126, 127, 128];

const FROM_KEYBOARD: readonly NodeJS.Signals[] = ["SIGINT", "SIGQUIT"];
const SIGNALS: readonly NodeJS.Signals[] = [...FROM_KEYBOARD, "SIGHUP", "SIGTERM", "SIGALRM", "SIGUSR2"];

/** Where Debian keeps hdparm and nvme. They are left out of the PATH of anybody but root, whom we do not need. */
const ADMIN_FOLDERS = ["/usr/local/sbin", "/usr/sbin", "/sbin"];

function searchPath(): string {
  const folders = (process.env.PATH ?? "/usr/bin:/bin").split(":");
  return [...folders, ...ADMIN_FOLDERS.filter((folder) => !folders.includes(folder))].join(":");
}

/** From its creation on, a signal that would end postlock goes to the command instead. */
export class Child {
  #process: ChildProcess | undefined;

  constructor() {
    for (const signal of SIGNALS)
      process.on(signal, () => {
        // A terminal has sent it to the command already.
        if (!(FROM_KEYBOARD.includes(signal) && isatty(0))) this.#process?.kill(signal);
      });
  }

  /** Returns the exit status. */
  async run([program = "", ...args]: readonly string[], variables: NodeJS.ProcessEnv): Promise<number> {
    try {
      const env = { ...process.env, PATH: searchPath(), ...variables };
      this.#process = spawn(program, args, { stdio: "inherit", env });
      const [status, signal] = await once(this.#process, "exit");
      return status ?? SIGNALLED + constants.signals[signal as NodeJS.Signals];
    } catch (error) {
      const missing = program === "" || (error as NodeJS.ErrnoException).code === "ENOENT";
      complain(`${program}: ${missing ? "command not found" : causeOf(error)}`);
      return missing ? NOT_FOUND : NOT_EXECUTABLE;
    }
  }
}

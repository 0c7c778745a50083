import { setImmediate } from "node:timers/promises";
import { Shell } from "../ui/shell.ts";
import { complain, Exit } from "./output.ts";

/** `prepare` reads the user's files, so that their faults are reported first. What it returns shows the first screen. */
export async function interactive(
  prepare: () => Promise<(shell: Shell) => void>,
  otherwise = "play a script with `postlock run FILE`",
): Promise<number> {
  const begin = await prepare();
  if (!process.stdin.isTTY || !process.stdout.isTTY) {
    complain(`this needs a terminal; without one, ${otherwise}`);
    return Exit.badInput;
  }
  // Ink's layout engine compiles on another thread. Once that has begun, the machine can boot meanwhile.
  const terminal = import("../terminal/terminal.ts");
  await setImmediate();
  const shell = new Shell(() => process.exit(Exit.ok));
  begin(shell);
  (await terminal).runOnTerminal(shell);
  return Exit.ok;
}

import { Machine } from "../../engine/machine/machine.ts";
import { runOnTerminal } from "../terminal/terminal.ts";
import { MachineScreen } from "../ui/machine/machine-screen.ts";
import { Shell } from "../ui/shell.ts";
import { complain, Exit } from "./output.ts";

export interface PlayOptions {
  readonly drive?: readonly string[];
}

export function play({ drive }: PlayOptions): number {
  const machine = new Machine({ drives: drive, seed: Math.floor(Math.random() * Number.MAX_SAFE_INTEGER) });
  if (!process.stdin.isTTY || !process.stdout.isTTY) {
    complain("this needs a terminal; to play a script without one, use `postlock run FILE`");
    return Exit.badInput;
  }
  const shell = new Shell(() => process.exit(Exit.ok));
  const screen = new MachineScreen(shell, machine);
  screen.send({ type: "power-on" });
  shell.show(screen);
  runOnTerminal(shell);
  return Exit.ok;
}

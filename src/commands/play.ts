import { InputError } from "../../engine/efi/input-error.ts";
import { Machine } from "../../engine/machine/machine.ts";
import { profileFinder } from "../files/profiles.ts";
import { fastPbkdf2 } from "../pbkdf2.ts";
import { runOnTerminal } from "../terminal/terminal.ts";
import { Autosave } from "../ui/machine/autosave.ts";
import { MachineScreen } from "../ui/machine/machine-screen.ts";
import { Shell } from "../ui/shell.ts";
import { complain, Exit } from "./output.ts";

export interface PlayOptions {
  readonly drive?: readonly string[];
  readonly machine?: string;
}

export async function play(options: PlayOptions): Promise<number> {
  const drives = options.drive?.map(await profileFinder(options.drive.join()));
  const file =
    options.machine === undefined
      ? undefined
      : await (await import("../files/machine-file.ts")).MachineFile.open(options.machine);
  if (file?.saved && drives)
    throw new InputError("this machine exists and has its drives; leave out --drive, or name a new file", {
      file: file.path,
    });
  const seed = Math.floor(Math.random() * Number.MAX_SAFE_INTEGER);
  const machine = new Machine({ drives, seed, saved: file?.saved, pbkdf2: fastPbkdf2 });
  if (!process.stdin.isTTY || !process.stdout.isTTY) {
    complain("this needs a terminal; to play a script without one, use `postlock run FILE`");
    return Exit.badInput;
  }
  const shell = new Shell(() => process.exit(Exit.ok));
  const screen = new MachineScreen(shell, machine, new Autosave(file));
  screen.send({ type: "power-on" });
  shell.show(screen);
  runOnTerminal(shell);
  return Exit.ok;
}

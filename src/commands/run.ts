import { dirname } from "node:path";
import { setImmediate } from "node:timers/promises";
import { InputError } from "../../engine/efi/input-error.ts";
import { flatten } from "../../engine/efi/view.ts";
import type { Machine } from "../../engine/machine/machine.ts";
import { parseScript } from "../../engine/training/script/parse.ts";
import { reportStep } from "../../engine/training/script/report.ts";
import { BareStage, ScriptRunner, StepFailure } from "../../engine/training/script/runner.ts";
import { profileFinder } from "../files/profiles.ts";
import { displayName, readText } from "../files/read.ts";
import { fastPbkdf2 } from "../pbkdf2.ts";
import { complain, Exit, print, printJson } from "./output.ts";

export interface RunOptions {
  readonly json?: boolean;
  readonly machine?: string;
}

function screenText(machine: Machine): string {
  if (machine.phase === "off") return "(the machine is off)";
  if (machine.phase === "sleep") return "(the machine is asleep)";
  return flatten(machine.view())
    .text.map((row) => row.trimEnd())
    .join("\n")
    .trimEnd();
}

export async function run(path: string, options: RunOptions): Promise<number> {
  const text = readText(path);
  const steps = parseScript(text, displayName(path), await profileFinder(text, dirname(path)));
  if (steps.length === 0) throw new InputError("the script has no steps", { file: displayName(path) });
  const file =
    options.machine === undefined
      ? undefined
      : await (await import("../files/machine-file.ts")).MachineFile.open(options.machine);
  const replaces = file?.saved && steps.find(({ action }) => action.kind === "drives");
  if (replaces)
    throw new InputError(
      `"drives" starts a new machine, which would replace ${file.path}; leave the step out, or name a new file`,
      replaces.place,
    );

  const runner = new ScriptRunner(new BareStage({ saved: file?.saved, pbkdf2: fastPbkdf2 }));
  // Saving waits until the script has said which drives there are.
  const firstSave = steps.findIndex(({ action }) => action.kind === "drives");
  try {
    if (firstSave < 0) file?.save(runner.machine);
    for (const [i, step] of steps.entries()) {
      const events = runner.run(step);
      if (options.json) printJson(reportStep(step, events, runner.machine));
      if (i >= firstSave) file?.save(runner.machine);
      // The lock's timer needs its turn, and so does a reader that has gone away.
      if (file || i % 256 === 255) await setImmediate();
    }
  } catch (error) {
    if (!(error instanceof StepFailure)) throw error;
    complain(`${error.message}\n${screenText(runner.machine)}`);
    file?.save(runner.machine);
    return Exit.failed;
  }
  if (!options.json) print(screenText(runner.machine));
  return Exit.ok;
}

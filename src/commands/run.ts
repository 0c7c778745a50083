import { flatten } from "../../engine/efi/view.ts";
import type { Machine } from "../../engine/machine/machine.ts";
import { parseScript } from "../../engine/training/script/parse.ts";
import { reportStep } from "../../engine/training/script/report.ts";
import { ScriptRunner, StepFailure } from "../../engine/training/script/runner.ts";
import { displayName, readText } from "../files/read.ts";
import { complain, Exit, print, printJson } from "./output.ts";

export interface RunOptions {
  readonly json?: boolean;
}

function screenText(machine: Machine): string {
  if (machine.phase === "off") return "(the machine is off)";
  if (machine.phase === "sleep") return "(the machine is asleep)";
  return flatten(machine.view())
    .text.map((row) => row.trimEnd())
    .join("\n")
    .trimEnd();
}

export function run(file: string, { json }: RunOptions): number {
  const steps = parseScript(readText(file), displayName(file));
  const runner = new ScriptRunner();
  try {
    for (const step of steps) {
      const events = runner.run(step);
      if (json) printJson(reportStep(step, events, runner.machine));
    }
  } catch (error) {
    if (!(error instanceof StepFailure)) throw error;
    complain(`${error.message}\n${screenText(runner.machine)}`);
    return Exit.failed;
  }
  if (!json) print(screenText(runner.machine));
  return Exit.ok;
}

import { setImmediate } from "node:timers/promises";
import { describePlace, InputError } from "../../engine/efi/input-error.ts";
import type { Machine } from "../../engine/machine/machine.ts";
import type { Tracer } from "../../engine/training/inspector/tracer.ts";
import type { Step } from "../../engine/training/script/parse.ts";
import { reportStep } from "../../engine/training/script/report.ts";
import { BareStage, ScriptRunner, StepFailure } from "../../engine/training/script/runner.ts";
import { OutputFile } from "../files/output-file.ts";
import { onDisk } from "../files/read.ts";
import { readPlayableScript } from "../files/script-file.ts";
import { nodePbkdf2 } from "../pbkdf2.ts";
import { openMachine } from "./open-machine.ts";
import { complain, Exit, print, printJson } from "./output.ts";
import { screenText } from "./screen-text.ts";

export interface RunOptions {
  readonly json?: boolean;
  readonly pc?: string;
  readonly machine?: string;
  readonly trace?: boolean;
  readonly reveal?: boolean;
  readonly eventLog?: string;
  readonly force?: boolean;
}

async function tracerFor({ trace, reveal = false, json }: RunOptions): Promise<Tracer | undefined> {
  if (trace && json) throw new InputError("--trace prints text, so it cannot be used with --json");
  if (reveal && !trace) throw new InputError("--reveal unmasks the passwords in a trace, so it needs --trace");
  return trace ? new (await import("../../engine/training/inspector/tracer.ts")).Tracer(reveal) : undefined;
}

/** Input by input, so that a step that fails still shows what led up to it. */
function traceStep(runner: ScriptRunner, step: Step, tracer: Tracer): void {
  for (const events of runner.play(step)) {
    const lines = events.flatMap((event) => tracer.linesFor(event));
    if (lines.length > 0) print(lines.join("\n"));
  }
}

function writeEventLog(file: OutputFile, machine: Machine): void {
  const { bytes, truncated } = machine.eventLog();
  file.write(bytes);
  if (truncated) complain("the event log is truncated, so it does not replay to the PCRs");
  if (machine.phase === "off") complain("the machine is off, so the event log has no events");
}

export async function run(path: string, options: RunOptions): Promise<number> {
  const tracer = await tracerFor(options);
  const { steps } = await readPlayableScript(onDisk(path));
  const eventLog =
    options.eventLog === undefined
      ? undefined
      : new OutputFile(options.eventLog, [path, options.machine], options.force);

  const { pc, file } = await openMachine(options);
  const replaces = file?.saved && steps.find(({ action }) => action.kind === "drives");
  if (replaces)
    throw new InputError(
      `"drives" starts a new machine, which would replace ${file.path}; leave the step out, or name a new file`,
      replaces.place,
    );

  const runner = new ScriptRunner(new BareStage({ saved: file?.saved, pc, pbkdf2: nodePbkdf2() }));
  // Saving waits until the script has said which drives there are.
  const firstSave = steps.findIndex(({ action }) => action.kind === "drives");
  let current: Step | undefined;
  try {
    if (firstSave < 0) file?.save(runner.machine);
    for (const [i, step] of steps.entries()) {
      current = step;
      if (tracer) traceStep(runner, step, tracer);
      else if (options.json)
        printJson({ ...reportStep(step, runner.run(step), runner.machine), pcrs: eventLog && runner.machine.pcrs() });
      else runner.run(step);
      if (i >= firstSave) file?.save(runner.machine);
      // The lock's timer needs its turn, and so does a reader that has gone away.
      if (file || tracer || i % 256 === 255) await setImmediate();
    }
  } catch (error) {
    if (!(error instanceof StepFailure)) throw error;
    if (current && tracer && !options.reveal)
      complain(
        `${describePlace(current.place)}: the step failed; --reveal shows it and the screen, which may hold passwords`,
      );
    else complain(`${error.message}\n${screenText(runner.machine)}`);
    if (current && steps.indexOf(current) >= firstSave) file?.save(runner.machine);
    return Exit.failed;
  } finally {
    if (eventLog) writeEventLog(eventLog, runner.machine);
  }
  if (!options.json && !tracer) print(screenText(runner.machine));
  return Exit.ok;
}

import { cursorOf, positionOf } from "../../efi/cursor.ts";
import { describePlace, InputError, type Place } from "../../efi/input-error.ts";
import { didYouMean } from "../../efi/suggest.ts";
import type { ShellEvent } from "../../efi/terminal/line-editor.ts";
import { flatten } from "../../efi/view.ts";
import type { DriveState } from "../../machine/bays.ts";
import { hasShell, type MachineEvent } from "../../machine/events.ts";
import { type Input, RefusedInput } from "../../machine/input.ts";
import { Machine, type MachineOptions } from "../../machine/machine.ts";
import type { NamedProfile } from "../../machine/profiles.ts";
import type { DeskAct } from "../desk/acts.ts";
import type { Action, Step } from "./parse.ts";

/** A well-formed step that did not hold, or could not be done at that point. */
export class StepFailure extends Error {
  override readonly name = "StepFailure";

  readonly place: Place;
  readonly reason: string;

  constructor({ place, source }: Step, why: string) {
    super(`${describePlace(place)}: ${source}: ${why}`);
    this.place = place;
    this.reason = `${source}: ${why}`;
  }
}

/** Any run of spaces and line ends matches any other. */
export function holdsText(whole: string, part: string): boolean {
  return whole.replace(/\s+/g, " ").includes(part.replace(/\s+/g, " "));
}

/** Something that a script can be played on. */
export interface Stage {
  readonly machine: Machine;
  send(input: Input): readonly MachineEvent[];
  /** Absent where nobody keeps a record. */
  note?(act: DeskAct): void;
  /** Starts again with a new machine. */
  replace(drives: readonly NamedProfile[], seed: number): void;
}

/** A machine and nothing more. */
export class BareStage implements Stage {
  #machine: Machine | undefined;

  constructor(private readonly options: MachineOptions = {}) {}

  /** Most scripts start with `drives`, so the first machine is built only if it is used. */
  get machine(): Machine {
    this.#machine ??= new Machine(this.options);
    return this.#machine;
  }

  send(input: Input): readonly MachineEvent[] {
    return this.machine.send(input);
  }

  replace(drives: readonly NamedProfile[], seed: number): void {
    this.#machine = new Machine({ drives, seed, pc: this.options.pc, pbkdf2: this.options.pbkdf2 });
  }
}

export class ScriptRunner {
  #seed = 0;
  #lastCommand: ShellEvent | undefined;
  /** The step before was `shell`, or an `expect` after it. */
  #readingOutput = false;

  constructor(private readonly stage: Stage = new BareStage()) {}

  get machine(): Machine {
    return this.stage.machine;
  }

  /** Returns what happened during the step. */
  run(step: Step): MachineEvent[] {
    return [...this.play(step)].flat();
  }

  /** Plays steps that must work, such as a lesson's start: one that fails is a fault in its file. */
  prepare(steps: readonly Step[]): void {
    try {
      for (const step of steps) this.run(step);
    } catch (error) {
      throw error instanceof StepFailure ? new InputError(error.reason, error.place) : error;
    }
  }

  /** Does a step one input at a time, and gives the events of each. */
  *play(step: Step): Generator<readonly MachineEvent[]> {
    const { action } = step;
    if (!action.kind.startsWith("expect")) this.#readingOutput = action.kind === "shell";
    if (action.kind === "shell") this.#lastCommand = undefined;
    try {
      for (const input of this.#inputsFor(step)) {
        if (input.type === "seed") this.#seed = input.seed;
        const events = this.stage.send(input);
        this.#lastCommand = events.findLast((event) => event.type === "shell-command") ?? this.#lastCommand;
        yield events;
      }
    } catch (error) {
      throw error instanceof RefusedInput ? new StepFailure(step, error.message) : error;
    }
  }

  *#inputsFor(step: Step): Generator<Input> {
    const { action } = step;
    switch (action.kind) {
      case "drives":
        return this.stage.replace(action.drives, this.#seed);
      case "inputs":
        for (const input of action.inputs) {
          if (input.type === "detach" || (input.type === "attach" && !input.profile)) this.#drive(input.drive, step);
          yield input;
        }
        return;
      case "select":
        yield* this.#select(action.text);
        if (action.open) yield { type: "key", key: "Enter" };
        return;
      case "desk":
        return this.stage.note?.(action.act);
      case "shell":
        return yield* this.#shell(action.command);
      default: {
        const failure = this.#unmet(action, step);
        if (failure) throw new StepFailure(step, failure);
      }
    }
  }

  #unmet(action: Extract<Action, { kind: `expect${string}` }>, step: Step): string | undefined {
    const command = this.#lastCommand;
    if (action.kind === "expect-drive") {
      const drive = this.#drive(action.drive, step);
      return drive[action.state] === action.is
        ? undefined
        : `${drive.name} is ${action.is ? "not " : ""}${action.state}`;
    }
    if (action.kind === "expect-exit") {
      if (this.machine.busySeconds !== undefined) return "the command is still running";
      if (!command) return this.#readingOutput ? "the command has not finished" : "no shell command has been run";
      return (command.exit === 0) === action.ok ? undefined : `the command's exit status was ${command.exit}`;
    }
    // A command that restarts the machine leaves no output to look at, and one that asks a question has none yet.
    const inOutput = command && this.#readingOutput && hasShell(this.machine.phase);
    const text = inOutput ? command.output : flatten(this.machine.view()).text.join("\n");
    const found = holdsText(text, action.text);
    return found === action.present
      ? undefined
      : `the text is ${found ? "" : "not "}${inOutput ? "in the command's output" : "on the screen"}`;
  }

  #drive(wanted: string, { place }: Step): DriveState {
    const { drives } = this.machine.state();
    const drive = drives.find(({ name }) => name.toLowerCase() === wanted.toLowerCase());
    if (drive) return drive;
    throw new InputError(
      `the machine has no drive "${wanted}"${didYouMean(
        wanted,
        drives.map(({ name }) => name),
      )}`,
      place,
    );
  }

  *#shell(command: string): Generator<Input> {
    const { machine } = this;
    if (!hasShell(machine.phase)) throw new RefusedInput("the OS is not running");
    if (machine.busySeconds !== undefined) throw new RefusedInput("a command is still running");
    for (const key of ["End", "Ctrl+U", ...command, "Enter"]) yield { type: "key", key };
    for (let seconds = this.machine.busySeconds; seconds !== undefined; seconds = this.machine.busySeconds) {
      yield { type: "wait", seconds };
    }
  }

  /** A full round is over when the cursor is where it has been before. */
  *#select(text: string): Generator<Input> {
    const seen = new Set<string>();
    for (;;) {
      const layer = this.machine.view().layers.at(-1);
      if (layer?.selected?.includes(text)) return;
      if (!layer || cursorOf(layer) === undefined) throw new RefusedInput("there is nothing to select on this screen");
      if (seen.has(positionOf(layer))) throw new RefusedInput("no row that can be selected has this text in its label");
      seen.add(positionOf(layer));
      yield { type: "key", key: "Down" };
    }
  }
}

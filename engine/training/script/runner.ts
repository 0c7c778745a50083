import { describePlace, InputError } from "../../efi/input-error.ts";
import { didYouMean } from "../../efi/suggest.ts";
import { flatten } from "../../efi/view.ts";
import type { MachineEvent } from "../../machine/events.ts";
import { type Input, RefusedInput } from "../../machine/input.ts";
import { Machine, type MachineOptions } from "../../machine/machine.ts";
import type { Step } from "./parse.ts";

/** A well-formed step that did not hold, or could not be done at that point. */
export class StepFailure extends Error {
  override readonly name = "StepFailure";

  constructor(step: Step, reason: string) {
    super(`${describePlace(step.place)}: ${step.source}: ${reason}`);
  }
}

function squeeze(text: string): string {
  return text.replace(/\s+/g, " ");
}

export class ScriptRunner {
  #seed = 0;
  #events: MachineEvent[] = [];

  machine: Machine;

  constructor(private readonly options: MachineOptions = {}) {
    this.machine = new Machine(options);
  }

  /** Returns what happened during the step. */
  run(step: Step): MachineEvent[] {
    this.#events = [];
    try {
      const failure = this.#perform(step);
      if (failure) throw new StepFailure(step, failure);
    } catch (error) {
      throw error instanceof RefusedInput ? new StepFailure(step, error.message) : error;
    }
    return this.#events;
  }

  #perform({ action, place }: Step): string | undefined {
    switch (action.kind) {
      case "drives":
        this.machine = new Machine({ drives: action.drives, seed: this.#seed, pbkdf2: this.options.pbkdf2 });
        return undefined;
      case "inputs":
        for (const input of action.inputs) this.#send(input);
        return undefined;
      case "select": {
        const failure = this.#select(action.text);
        if (!failure && action.open) this.#send({ type: "key", key: "Enter" });
        return failure;
      }
      case "expect-text": {
        const found = squeeze(flatten(this.machine.view()).text.join("\n")).includes(squeeze(action.text));
        return found === action.present ? undefined : `the text is ${found ? "" : "not "}on the screen`;
      }
      case "expect-drive": {
        const { drives } = this.machine.state();
        const drive = drives.find(({ name }) => name.toLowerCase() === action.drive.toLowerCase());
        if (!drive) {
          const hint = didYouMean(
            action.drive,
            drives.map(({ name }) => name),
          );
          throw new InputError(`the machine has no drive "${action.drive}"${hint}`, place);
        }
        return drive[action.state] === action.is
          ? undefined
          : `${drive.name} is ${action.is ? "not " : ""}${action.state}`;
      }
    }
  }

  #send(input: Input): void {
    if (input.type === "seed") this.#seed = input.seed;
    this.#events.push(...this.machine.send(input));
  }

  /** A full round is over when the screen is one that has been seen before. */
  #select(text: string): string | undefined {
    const seen = new Set<string>();
    for (;;) {
      const layer = this.machine.view().layers.at(-1);
      if (layer?.selected?.includes(text)) return undefined;
      if (layer?.kind !== "form" && layer?.selected === undefined) return "there is nothing to select on this screen";
      const screen = JSON.stringify(layer.spans);
      if (seen.has(screen)) return "no row that can be selected has this text in its label";
      seen.add(screen);
      this.#send({ type: "key", key: "Down" });
    }
  }
}

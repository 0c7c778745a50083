/** What has been found out about a machine's drives. That is slow, so the answers are kept until the drives may have changed. */
import type { DriveState } from "../../machine/bays.ts";
import type { Machine } from "../../machine/machine.ts";
import { hasNotes, hasTraceOfNotes } from "./data.ts";

/** Nothing, traces, or the files themselves. */
export type Remains = 0 | 1 | 2;

export class Readings {
  readonly #notes = new Map<string, boolean>();
  readonly #traces = new Map<string, boolean>();
  #drives: readonly DriveState[] | undefined;

  constructor(private readonly machine: Machine) {}

  get drives(): readonly DriveState[] {
    this.#drives ??= this.machine.state().drives;
    return this.#drives;
  }

  hasNotes(drive: string): boolean {
    return this.#kept(this.#notes, drive, hasNotes);
  }

  hasTrace(drive: string): boolean {
    return this.#kept(this.#traces, drive, hasTraceOfNotes);
  }

  remains(drive: string): Remains {
    if (this.hasNotes(drive)) return 2;
    return this.hasTrace(drive) ? 1 : 0;
  }

  #kept(answers: Map<string, boolean>, drive: string, read: typeof hasNotes): boolean {
    const answer = answers.get(drive) ?? read(this.machine, drive);
    answers.set(drive, answer);
    return answer;
  }
}

/** Plays a script one input at a time, at the pace of a person. */
import { isCharacter } from "../efi/keys.ts";
import type { MachineEvent } from "../machine/events.ts";
import type { MachineOptions } from "../machine/machine.ts";
import { History } from "./history.ts";
import type { Step } from "./script/parse.ts";
import { ScriptRunner } from "./script/runner.ts";

/** A script to be watched, or a lesson's solution. */
export interface Presentation {
  readonly title: string;
  /** Run unseen, before the first frame. */
  readonly setup: readonly Step[];
  readonly steps: readonly Step[];
  /** The caption under the last screen. */
  readonly closing?: string;
}

const PAUSE_MS = { character: 70, move: 350, action: 1100, perCaptionCharacter: 45 } as const;

export class Player {
  readonly history: History;
  readonly #runner: ScriptRunner;
  #playing: Iterator<readonly MachineEvent[]> | undefined;
  #done = 0;
  #caption: string | undefined;

  constructor(
    readonly presentation: Presentation,
    options: MachineOptions = {},
  ) {
    this.history = new History(options);
    this.#runner = new ScriptRunner(this.history);
    this.#runner.prepare(presentation.setup);
    this.history.seal();
    this.#caption = this.step?.caption;
  }

  /** How many steps are behind it. */
  get done(): number {
    return this.#done;
  }

  /** The step that is being played, or comes next. Undefined at the end. */
  get step(): Step | undefined {
    return this.presentation.steps[this.#done];
  }

  /** A caption stays until the next. */
  get caption(): string | undefined {
    return this.step ? this.#caption : (this.presentation.closing ?? this.#caption);
  }

  /** Shows a caption or sends an input, and returns how many milliseconds to linger. Throws a StepFailure. */
  advance(): number {
    for (let step = this.step; step; step = this.step) {
      if (!this.#playing) {
        this.#playing = this.#runner.play(step);
        this.#caption = step.caption ?? this.#caption;
        if (step.caption) return PAUSE_MS.action + step.caption.length * PAUSE_MS.perCaptionCharacter;
      }
      if (!this.#playing.next().done) return this.#pause();
      this.#playing = undefined;
      this.#done++;
    }
    return 0;
  }

  /** Plays the rest of the present step at once. */
  finishStep(): void {
    const { step } = this;
    if (!step) return;
    this.#caption = step.caption ?? this.#caption;
    const playing = this.#playing ?? this.#runner.play(step);
    while (!playing.next().done);
    this.#playing = undefined;
    this.#done++;
  }

  #pause(): number {
    const last = this.history.last;
    if (last?.input.type !== "key" || last.notable || last.input.key === "Enter") return PAUSE_MS.action;
    return last.edits || isCharacter(last.input.key) ? PAUSE_MS.character : PAUSE_MS.move;
  }
}

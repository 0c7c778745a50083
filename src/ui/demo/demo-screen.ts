/** A script being played, with the controls of a video. */
import { InputError } from "../../../engine/efi/input-error.ts";
import type { Key } from "../../../engine/efi/keys.ts";
import { Player, type Presentation } from "../../../engine/training/player.ts";
import { StepFailure } from "../../../engine/training/script/runner.ts";
import { fastPbkdf2 } from "../../pbkdf2.ts";
import type { Size } from "../program.ts";
import type { Screen, ScreenLayout, Shell } from "../shell.ts";
import { demoLayout } from "./demo-layout.ts";

const SPEEDS = [0.5, 1, 2, 4, 8];

export interface DemoExits {
  close(): void;
  takeOver(player: Player): void;
}

export class DemoScreen implements Screen {
  #player: Player;
  #speed = 1;
  #paused = false;
  #failure: string | undefined;
  #timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly shell: Shell,
    private readonly presentation: Presentation,
    private readonly exits: DemoExits,
  ) {
    this.#player = new Player(presentation, { pbkdf2: fastPbkdf2 });
  }

  enter(): void {
    this.#tick();
  }

  leave(): void {
    clearTimeout(this.#timer);
  }

  layout(size: Size): ScreenLayout {
    const { done, step } = this.#player;
    return {
      ...demoLayout(this.#player, size, this.#failure),
      flag: step ? `${done}/${this.presentation.steps.length}` : "End",
      hints: [
        ["Space", !step ? "Again" : this.#paused ? "Play" : "Pause"],
        ["←→", "Step"],
        ["+-", `Speed ${this.#speed}×`],
        ["t", "Take over"],
        ["Esc", "Leave"],
      ],
    };
  }

  press(key: Key): void {
    if (key === "Esc" || key === "q") this.exits.close();
    else if (key === "t") this.exits.takeOver(this.#player);
    else if (key === "+" || key === "=" || key === "-") {
      this.#speed = SPEEDS[SPEEDS.indexOf(this.#speed) + (key === "-" ? -1 : 1)] ?? this.#speed;
    } else if (key === " ") {
      this.#paused = this.#player.step ? !this.#paused : false;
      if (!this.#player.step) this.#goTo(0);
      this.#tick();
    } else if (key === "Right" || key === "Left") {
      this.#paused = true;
      this.leave();
      if (key === "Left") this.#goTo(this.#player.done - 1);
      else this.#guarded(() => this.#player.finishStep());
    }
  }

  #goTo(done: number): void {
    this.#failure = undefined;
    this.#player = new Player(this.presentation, { pbkdf2: fastPbkdf2 });
    while (this.#player.done < done) this.#player.finishStep();
  }

  #tick(): void {
    this.leave();
    if (this.#paused || !this.#player.step) return;
    this.#guarded(() => {
      const pause = this.#player.advance();
      this.#timer = setTimeout(() => {
        this.#tick();
        this.shell.onChange?.();
      }, pause / this.#speed);
    });
  }

  #guarded(play: () => void): void {
    try {
      if (!this.#failure) play();
    } catch (error) {
      if (!(error instanceof StepFailure || error instanceof InputError)) throw error;
      this.#failure = error.message;
      this.#paused = true;
    }
  }
}

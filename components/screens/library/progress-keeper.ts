import type { Attempt } from "../../../engine/training/lesson/attempt.ts";
import { causesFound, isSolvedAlone } from "../../../engine/training/lesson/score.ts";
import type { Recorder } from "../../../engine/training/live-machine.ts";
import { writeSteps } from "../../../engine/training/script/write.ts";
import type { Host, Origin } from "../../host.ts";
import type { Keeper } from "../lesson/Lesson.tsx";

/** Keeps an attempt for "Continue" while it lasts, and enters how it went into the progress. */
export class ProgressKeeper implements Keeper {
  #solved = false;
  #finished = false;

  constructor(
    private readonly attempt: Attempt,
    private readonly origin: Origin,
    private readonly host: Pick<Host, "progress" | "unfinished">,
    private readonly recorder?: Recorder,
  ) {}

  get failure(): string | undefined {
    return this.host.progress.failure;
  }

  get wayBack(): string | undefined {
    return this.host.unfinished.failure ? undefined : "Continue, on the home screen, brings it back.";
  }

  write(): void {
    const { attempt, origin } = this;
    const { history, lesson } = attempt;
    if (!this.#solved && isSolvedAlone(attempt)) this.#enterSolved();
    if (!this.#finished && attempt.finished) this.#enterFinished();
    // One that is only looked at must not replace one that was left unfinished.
    if (!attempt.finished && attempt.begun)
      this.host.unfinished.keep({ origin, title: lesson.title, steps: writeSteps(history) });
    this.recorder?.write(history);
  }

  #enterSolved(): void {
    this.#solved = true;
    if ("seed" in this.origin) this.host.progress.addTicket(this.origin.level);
    else this.host.progress.add(this.attempt.lesson.id);
  }

  #enterFinished(): void {
    const { attempt, host } = this;
    this.#finished = true;
    host.unfinished.forget(this.origin);
    const found = causesFound(attempt);
    // A teacher's own causes are in no group, and no generated ticket has them.
    for (const cause of attempt.lesson.closing?.causes ?? [])
      if (cause.group) host.progress.addCause(cause.id, found.includes(cause));
  }
}

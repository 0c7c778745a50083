/** A lesson beside the machine: its goal, its guide, its hints and its ending. */
import type { Line } from "../../../components/scene.ts";
import type { Attempt } from "../../../engine/training/lesson/attempt.ts";
import { nextMove } from "../../../engine/training/lesson/guide.ts";
import type { Hint } from "../hint-bar.ts";
import { labelled } from "../machine/layout.ts";
import type { LiveMachine } from "../machine/live-machine.ts";
import type { Companion } from "../machine/surroundings.ts";
import type { MenuItem } from "../overlays/menu.ts";
import { Pager, type PagerAction } from "../overlays/pager.ts";
import type { Shell } from "../shell.ts";
import { briefing, debriefing, failure, hintLines } from "./pages.ts";

/** With less room than this under the monitor, the goal moves into the hint bar. */
const ROOM_FOR_GOAL = 5;

export interface LessonExits {
  /** Returns why the pass could not be kept, if it could not. */
  passed(): string | undefined;
  watchSolution(): void;
  restart?(): void;
  next?(): void;
  list?(): void;
}

export class LessonCompanion implements Companion {
  #hintsShown = 0;
  #ending: "passed" | "broken" | undefined;

  constructor(
    private readonly shell: Shell,
    private readonly attempt: Attempt,
    private readonly live: LiveMachine,
    private readonly exits: LessonExits,
  ) {}

  notes(room: number): Line[] {
    const { goal, verdict } = this.attempt;
    if (verdict.broken)
      return labelled("Oops", "That cannot be put right on a real machine. Here, Ctrl+Z undoes it.", "bad");
    if (!goal) return labelled("Done", "Solved. F1 shows what happened, and the way on.", "good");
    const move = nextMove(goal, this.live.machine);
    return [
      ...(room >= ROOM_FOR_GOAL ? labelled("Goal", this.#count + goal.text, "heading") : []),
      ...(move ? labelled("Now", move, "good") : []),
    ];
  }

  hints(room: number): Hint[] {
    const { goal, verdict } = this.attempt;
    if (goal && room < ROOM_FOR_GOAL)
      return [
        ["F1", "Hint"],
        ["Goal", this.#count + goal.text, true],
      ];
    return [["F1", !goal ? "Debrief" : verdict.advice ? "Hint about what just happened" : "Hint"]];
  }

  menuItems(): MenuItem[] {
    const { restart } = this.exits;
    return [
      { shortcut: "?", label: "Hint", note: "F1", run: () => this.help() },
      { shortcut: "g", label: "Story and goals", run: () => this.brief() },
      ...(restart ? [{ shortcut: "x", label: "Start again", run: restart }] : []),
    ];
  }

  brief(caution?: string): void {
    const { lesson, verdict } = this.attempt;
    const begin = { key: "Enter", label: this.attempt.history.length > 0 ? "Go on" : "Begin", run: () => undefined };
    this.shell.open(new Pager(lesson.title, (width) => briefing(lesson, verdict.reached, width, caution), [begin]));
  }

  help(): void {
    const { lesson, verdict, passed } = this.attempt;
    if (passed) this.#debrief();
    else if (verdict.broken) this.#fail(verdict.broken.why);
    else {
      // The answer to a mistake comes before any general hint is spent.
      if (!verdict.advice) this.#hintsShown = Math.max(1, this.#hintsShown);
      const shown = this.#hintsShown;
      const more = (): void => {
        this.#hintsShown++;
        this.help();
      };
      const action: PagerAction =
        shown < lesson.hints.length
          ? { key: "n", label: "Next hint", run: more }
          : { key: "p", label: "Last hint: play the solution", run: this.exits.watchSolution };
      this.shell.open(new Pager("Hints", (width) => hintLines(this.attempt, shown, width), [action]));
    }
  }

  check(): void {
    const { verdict, passed } = this.attempt;
    const ending = passed ? "passed" : verdict.broken ? "broken" : undefined;
    if (ending === this.#ending) return;
    this.#ending = ending;
    if (passed) this.#debrief(this.exits.passed());
    else if (verdict.broken) this.#fail(verdict.broken.why);
  }

  get #count(): string {
    const { lesson, verdict } = this.attempt;
    return lesson.goals.length > 1 ? `${verdict.reached + 1}/${lesson.goals.length} ` : "";
  }

  #debrief(notKept?: string): void {
    const { lesson } = this.attempt;
    const { next, list } = this.exits;
    const actions = [
      ...(next ? [{ key: "n", label: "Next lesson", run: next }] : []),
      ...(list ? [{ key: "l", label: "All lessons", run: list }] : []),
    ];
    this.shell.open(new Pager(`Solved: ${lesson.title}`, (width) => debriefing(lesson, width, notKept), actions));
  }

  #fail(why: string): void {
    const { restart } = this.exits;
    const repair = (): void =>
      this.live.travel(() => {
        this.attempt.repair();
        return "Undone. The machine is as it was just before.";
      });
    const actions = [
      { key: "u", label: "Undo it", run: repair },
      ...(restart ? [{ key: "x", label: "Start again", run: restart }] : []),
    ];
    this.shell.open(new Pager("That went wrong", (width) => failure(why, width), actions));
  }
}

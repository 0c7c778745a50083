/** One go at a lesson, judged after every input. */
import type { Pbkdf2 } from "../../efi/crypto.ts";
import type { MachineEvent } from "../../machine/events.ts";
import { explain } from "../coach/coach.ts";
import type { Remark } from "../coach/remark.ts";
import { type Closing, closingIn, type DeskAct, timesUsed } from "../desk/acts.ts";
import { History, type Undone } from "../history.ts";
import { ScriptRunner } from "../script/runner.ts";
import { firmwarePcrs, Moment } from "./conditions.ts";
import { type Conduct, conductAfter, conductAtStart } from "./conduct.ts";
import { relapseAt } from "./handover.ts";
import type { Constraint, Goal, Lesson } from "./lesson.ts";
import { Readings } from "./readings.ts";

export interface Verdict {
  /** How many goals are reached. */
  readonly reached: number;
  /** It stays broken until that is undone. */
  readonly broken?: Constraint;
  /** The answer to the last mistake until the next goal or change of power. */
  readonly advice?: string;
  /** What was still wrong, or wrong again, when the ticket was closed. */
  readonly relapse?: string;
  readonly conduct: Conduct;
  /** What the coach says of the last input, or would say if it were on. */
  readonly remarks: readonly Remark[];
}

export class Attempt {
  readonly history: History;
  /** By the number of inputs, so that an undo takes the verdict back too. */
  readonly #verdicts: Verdict[];
  /** Nothing that is done after the ticket is closed counts. */
  #final: Verdict | undefined;
  #sealedTo: string | undefined;
  #readings: Readings | undefined;

  /** Throws an InputError if the lesson's start cannot be played. */
  constructor(
    readonly lesson: Lesson,
    private readonly pbkdf2?: Pbkdf2,
  ) {
    const history = new History({ pbkdf2 });
    this.history = history;
    const stopWatching = history.taken.listen(() => {
      if (history.machine.phase === "os") this.#sealedTo ??= firmwarePcrs(history.machine);
    });
    new ScriptRunner(history).prepare(lesson.start);
    stopWatching();
    history.seal();

    const start = this.momentOf([]);
    this.#verdicts = [this.#judged({ reached: 0, conduct: conductAtStart(start), remarks: [] }, start)];
    history.taken.listen((events) => this.#judgeInput(events));
    history.noted.listen((act) => this.#judgeAct(act));
    history.undone.listen((undone) => this.#recordUndo(undone));
  }

  get verdict(): Verdict {
    return this.#final ?? this.verdictAfter(this.history.length);
  }

  /** Undefined once all are reached. */
  get goal(): Goal | undefined {
    return this.lesson.goals[this.verdict.reached];
  }

  get passed(): boolean {
    return !this.goal && !this.verdict.broken;
  }

  /** The goals were reached, and the machine went back to the caller in working order. */
  get solved(): boolean {
    return this.passed && !this.verdict.relapse;
  }

  /** The answer to the last mistake since the last goal, however long ago that was. */
  get lastAdvice(): string | undefined {
    const { reached } = this.verdict;
    const end = this.history.notes.find(({ act }) => act.type === "close")?.position ?? this.history.length;
    return this.#verdicts.slice(0, end + 1).findLast((each) => each.advice && each.reached === reached)?.advice;
  }

  get acts(): readonly DeskAct[] {
    return this.history.notes.map(({ act }) => act);
  }

  get begun(): boolean {
    return this.history.length > 0 || this.history.notes.length > 0;
  }

  get closing(): Closing | undefined {
    return closingIn(this.acts);
  }

  get watched(): boolean {
    return timesUsed(this.acts, "solution") > 0;
  }

  /** Undefined while it goes on. */
  get ending(): "closed" | "passed" | "broken" | undefined {
    if (this.#final) return "closed";
    if (this.verdict.broken) return "broken";
    return this.passed ? "passed" : undefined;
  }

  /** Nothing is left to do but to read the debrief. */
  get finished(): boolean {
    return this.ending === "closed" || (this.passed && !this.lesson.closing);
  }

  /** An exam has no undo, so there harm ends it too. */
  isOver(exam: boolean): boolean {
    return this.finished || (exam && this.verdict.broken !== undefined);
  }

  /** Harm has been done, and stands. */
  get harmful(): boolean {
    return this.#isHarmful(this.verdict);
  }

  verdictAfter(inputs: number): Verdict {
    return this.#verdicts[inputs] as Verdict;
  }

  /** The machine as it is now, just after these events. */
  momentOf(events: readonly MachineEvent[]): Moment {
    const { machine } = this.history;
    this.#readings ??= new Readings(machine);
    return new Moment(machine, events, this.#sealedTo, this.acts, this.#readings);
  }

  /** The same lesson from its start. Unless this attempt is finished, its help and its harm stay on the record. */
  again(): Attempt {
    const next = new Attempt(this.lesson, this.pbkdf2);
    if (this.finished) return next;
    for (const act of this.acts) if (act.type === "help" || act.type === "undone") next.history.note(act);
    if (this.harmful) next.history.note({ type: "undone" });
    return next;
  }

  #isHarmful({ broken, conduct }: Verdict): boolean {
    return broken !== undefined || (this.lesson.caller !== undefined && conduct.erasedUnasked);
  }

  /** Looks at the constraints and the goals. */
  #judged(before: Verdict, moment: Moment, mayBreak = true): Verdict {
    const { goals, constraints } = this.lesson;
    const broken = before.broken ?? (mayBreak ? constraints.find(({ keep }) => !keep(moment)) : undefined);
    let { reached } = before;
    while (!broken && goals[reached]?.when(moment)) reached++;
    return { ...before, reached, broken };
  }

  #judgeInput(events: readonly MachineEvent[]): void {
    const { length, last } = this.history;
    const before = this.verdictAfter(length - 1);
    const eventful = events.length > 0;
    // A key changes no drive without an event, but a sanitize goes on in silence while time passes.
    if (eventful || last?.input.type !== "key") this.#readings = undefined;
    const moment = this.momentOf(events);
    const verdict = this.#judged(before, moment, eventful);
    const mistake = eventful ? this.lesson.mistakes.find(({ when }) => when(moment)) : undefined;
    const stale = verdict.reached !== before.reached || events.some(({ type }) => type === "power");
    this.#verdicts[length] = {
      ...verdict,
      advice: mistake?.hint ?? (stale ? undefined : before.advice),
      conduct: conductAfter(before.conduct, moment),
      remarks: eventful ? explain(moment) : [],
    };
  }

  #judgeAct({ type }: DeskAct): void {
    if (type !== "ask" && type !== "close") return;
    const moment = this.momentOf([]);
    const verdict = this.#judged(this.verdict, moment);
    this.#verdicts[this.history.length] = verdict;
    if (type !== "close") return;
    const relapse = this.passed ? relapseAt(moment, this.lesson.closing?.handover ?? [], this.pbkdf2) : undefined;
    this.#final = { ...verdict, relapse };
  }

  #recordUndo({ formerLength, action }: Undone): void {
    this.#readings = undefined;
    if (this.#isHarmful(this.verdictAfter(formerLength)) && !this.harmful)
      this.history.note({ type: "undone", what: action.line ?? action.selected });
    if (this.lesson.kind === "ticket" && timesUsed(this.acts, "undo") === 0)
      this.history.note({ type: "help", aid: "undo" });
  }
}

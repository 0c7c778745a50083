/** Judges a script as an attempt at a lesson. */

import type { Pbkdf2 } from "../../efi/crypto.ts";
import type { MachineEvent } from "../../machine/events.ts";
import type { Step } from "../script/parse.ts";
import { ScriptRunner, StepFailure } from "../script/runner.ts";
import { Attempt } from "./attempt.ts";
import type { Goal, Lesson } from "./lesson.ts";
import { type Score, scoreOf } from "./score.ts";

export interface Grade extends Score {
  readonly passed: boolean;
  /** The goals that were not reached. */
  readonly missed: readonly string[];
  /** The conditions of the first missed goal that never held while it was watched. Empty if each did, but never all at once. */
  readonly neverHeld?: readonly string[];
  /** The reason of the constraint that was broken. */
  readonly broken?: string;
  /** What was wrong with the machine when the ticket was closed. It costs points, and not the pass. */
  readonly relapse?: string;
  /** Why the script could not be played to its end. */
  readonly error?: string;
}

function buildsMachine({ action }: Step): boolean {
  return action.kind === "drives" || (action.kind === "inputs" && action.inputs[0]?.type === "seed");
}

/** A recording names a profile's file from its own folder. */
function sameStep(a: string, b = ""): boolean {
  return a === b || [a, b].every((source) => /^attach\s.*\.json/i.test(source));
}

/** A recording begins by building its machine. The lesson's own start takes the place of that. */
function ownSteps(steps: readonly Step[], { start }: Lesson, isOn: boolean): readonly Step[] {
  const [wanted, played] = [start, steps].map((list) => list.filter((step) => !buildsMachine(step))) as [
    Step[],
    Step[],
  ];
  const opening = steps.findIndex((step) => !buildsMachine(step));
  if (opening <= 0) return opening < 0 ? [] : steps;
  if (wanted.every(({ source }, i) => sameStep(source, played[i]?.source))) {
    const last = played[wanted.length - 1];
    return steps.slice(last ? steps.indexOf(last) + 1 : opening);
  }
  return steps.slice(opening + Number(isOn && /^power\s+on$/i.test(steps[opening]?.source ?? "")));
}

export function whyMissed(neverHeld: readonly string[]): string {
  return neverHeld.length > 0 ? `never held: ${neverHeld.join("; ")}` : "its conditions held, but never all at once";
}

/** Gives the way to ask which conditions of the attempt's present goal have not held so far. */
function watchConditions(attempt: Attempt): () => string[] | undefined {
  const held = new Set<Goal["conditions"][number]>();
  const waiting = (): Goal["conditions"] | undefined => attempt.goal?.conditions.filter((each) => !held.has(each));
  const look = (events: readonly MachineEvent[]): void => {
    const moment = attempt.momentOf(events);
    for (const condition of waiting() ?? []) if (condition.holds(moment)) held.add(condition);
  };
  look([]);
  attempt.history.taken.listen(look);
  attempt.history.noted.listen(() => look([]));
  return () => waiting()?.map(({ text }) => text);
}

/** Plays as far as it can, and says why it stopped if that was before the end. */
export function replay({ history }: Attempt, steps: readonly Step[]): string | undefined {
  const runner = new ScriptRunner(history);
  try {
    for (const step of steps) {
      if (step.action.kind === "drives") throw new StepFailure(step, "an attempt cannot start a new machine");
      runner.run(step);
    }
    return undefined;
  } catch (failure) {
    if (failure instanceof StepFailure) return failure.message;
    throw failure;
  }
}

export function grade(lesson: Lesson, steps: readonly Step[], pbkdf2?: Pbkdf2): Grade {
  const attempt = new Attempt(lesson, pbkdf2);
  const stillWaiting = watchConditions(attempt);
  const error = replay(attempt, ownSteps(steps, lesson, attempt.history.machine.phase !== "off"));
  const { reached, broken, relapse } = attempt.verdict;
  const missed = lesson.goals.slice(reached).map(({ text }) => text);
  // Once a constraint is broken, no goal counts any more.
  const neverHeld = broken ? undefined : stillWaiting();
  const score = error === undefined ? scoreOf(attempt) : { score: 0, parts: [] };
  return {
    passed: attempt.passed && error === undefined,
    missed,
    neverHeld,
    broken: broken?.why,
    relapse,
    error,
    ...score,
  };
}

/** What is wrong with a lesson itself. */
export function flaws(lesson: Lesson, pbkdf2?: Pbkdf2): string[] {
  const untouched = grade(lesson, [], pbkdf2);
  const solved = grade(lesson, lesson.solution, pbkdf2);
  const { relapse } = solved;
  const shortcuts = lesson.constraints.flatMap(({ shortcut, why }, i) => {
    const outcome = shortcut && grade(lesson, shortcut, pbkdf2);
    return outcome && outcome.broken !== why
      ? [`shortcut ${i + 1} does not break its constraint${outcome.error ? `: ${outcome.error}` : ""}`]
      : [];
  });
  return [
    ...(untouched.passed ? ["it is solved at its start"] : []),
    ...(untouched.broken ? ["a constraint is broken at its start"] : []),
    ...(solved.passed
      ? []
      : [
          `its solution fails: ${solved.error ?? solved.broken ?? `"${solved.missed[0]}" is not reached (${whyMissed(solved.neverHeld ?? [])})`}`,
        ]),
    ...(relapse ? [`its solution fails at the handover: ${relapse}`] : []),
    ...shortcuts,
  ];
}

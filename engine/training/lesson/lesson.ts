import type { InputError } from "../../efi/input-error.ts";
import { OUTCOMES, type Outcome, QUESTIONS, type Topic } from "../desk/acts.ts";
import type { Level } from "../level.ts";
import type { Presentation } from "../player.ts";
import type { Step } from "../script/parse.ts";
import type { Condition } from "./conditions.ts";

/** What to tell a beginner while `when` holds: a sentence, or the way through Setup to the last label of a route. */
export interface Direction {
  readonly when: Condition;
  /** It asks for a machine that is off or asleep, and so goes before the usual advice to wake it. */
  readonly inTheDark: boolean;
  readonly say?: string;
  readonly route?: readonly string[];
}

export interface Goal {
  readonly text: string;
  readonly when: Condition;
  /** The parts of `when`, each as it is written. */
  readonly conditions: readonly { readonly text: string; readonly holds: Condition }[];
  readonly guide: readonly Direction[];
}

export interface Constraint {
  readonly keep: Condition;
  readonly why: string;
  /** A tempting way to break it, by which the lesson is tested. */
  readonly shortcut?: readonly Step[];
}

export interface Mistake {
  readonly when: Condition;
  readonly hint: string;
}

/** A cause that a trainee can name. */
export interface CauseChoice {
  readonly id: string;
  readonly name: string;
  /** The heading that it stands under. */
  readonly group?: string;
  /** How it comes about, in plain words. */
  readonly why?: string;
}

/** Something that must hold when the machine goes back to the caller. A goal that was reached once may not hold any more. */
export interface Handover {
  /** If it is given, the condition is judged after a cold start with this password. */
  readonly coldStart?: string;
  readonly when: Condition;
  readonly why: string;
}

export interface RightClosing {
  readonly outcome: Outcome;
  /** Empty for a job in which nothing is broken. */
  readonly causes: readonly CauseChoice[];
  readonly choices: readonly CauseChoice[];
  readonly handover: readonly Handover[];
}

export interface Lesson {
  readonly id: string;
  readonly title: string;
  readonly kind: "basics" | "ticket";
  readonly level: Level;
  readonly story: string;
  /** Shown in place of goals that would give the cause away. */
  readonly task?: string;
  /** Absent where there is nobody to ask. */
  readonly caller?: Readonly<Partial<Record<Topic, string>>>;
  readonly closing?: RightClosing;
  readonly start: readonly Step[];
  /** Reached one after the other. */
  readonly goals: readonly Goal[];
  readonly constraints: readonly Constraint[];
  readonly mistakes: readonly Mistake[];
  /** The solution, played, is the hint after these. */
  readonly hints: readonly string[];
  readonly solution: readonly Step[];
  readonly solutionText: string;
  readonly debrief: { readonly plain?: string; readonly wire: string; readonly real: string };
  /** Conditions that can never match. The lesson opens all the same, since it may work without them. */
  readonly faults: readonly InputError[];
  /** What its author may not have meant. */
  readonly notices: readonly InputError[];
}

export function answerTo(topic: Topic, { caller }: Lesson): string {
  return caller?.[topic] ?? "I have told you all that I know.";
}

/** What the debrief begins with. */
export function plainWords({ debrief, closing }: Lesson): string {
  return debrief.plain ?? closing?.causes.flatMap(({ why }) => why ?? []).join("\n") ?? "";
}

/** What is said at the desk does not show on the machine, so it becomes the caption. */
function captioned(step: Step, lesson: Lesson): Step {
  const act = step.action.kind === "desk" ? step.action.act : undefined;
  if (act?.type === "ask")
    return { ...step, caption: `You ask: ${QUESTIONS[act.topic]} "${answerTo(act.topic, lesson)}"` };
  if (act?.type !== "close") return step;
  const causes = act.causes.map((cause) => lesson.closing?.choices.find(({ id }) => id === cause)?.name ?? cause);
  return { ...step, caption: [`Close the ticket: ${OUTCOMES[act.outcome].label}`, ...causes].join(". ").concat(".") };
}

export function presentationOf(lesson: Lesson): Presentation {
  const { title, start, solution, debrief } = lesson;
  return { title, setup: start, steps: solution.map((step) => captioned(step, lesson)), closing: debrief.real };
}

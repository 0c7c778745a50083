/** An attempt's score, with the reason for each part of it. */
import { plural } from "../../efi/text.ts";
import { AIDS, type Aid, hasAsked, OUTCOMES, timesUsed } from "../desk/acts.ts";
import type { Attempt } from "./attempt.ts";
import type { CauseChoice } from "./lesson.ts";

export interface ScorePart {
  readonly name: string;
  readonly earned: number;
  readonly of: number;
  readonly reason: string;
  /** It would have earned points, had the ticket been solved. */
  readonly withheld?: true;
}

export interface Score {
  /** From 0 to 100: the share of the parts that apply to the lesson. */
  readonly score: number;
  readonly parts: readonly ScorePart[];
}

/** The share of a part's points that was earned, and why. Undefined where the part does not apply. */
type Mark = readonly [share: number, reason: string] | undefined;

/** One try tests what the caller says, and one more allows for a slip. */
const FREE_TRIES = 2;
const TRIES_TO_LOCK_OUT = 5;

/** The share of the points for help that each use costs. */
const HELP_COSTS: Readonly<Record<Aid, number>> = {
  hint: 0.3,
  undo: 0.3,
  coach: 0.5,
  panel: 0.5,
  inspector: 0.5,
  solution: 1,
};

export function isSolvedAlone({ solved, watched }: Attempt): boolean {
  return solved && !watched;
}

/** The ticket's causes that the closing named. */
function causesNamed({ lesson, closing, watched }: Attempt): CauseChoice[] {
  const named = watched ? [] : (closing?.causes.map((cause) => cause.toLowerCase()) ?? []);
  return lesson.closing?.causes.filter(({ id }) => named.includes(id.toLowerCase())) ?? [];
}

/** Whoever names more causes than there are has guessed, and has found none. */
export function causesFound(attempt: Attempt): CauseChoice[] {
  const guessed = (attempt.closing?.causes.length ?? 0) > (attempt.lesson.closing?.causes.length ?? 0);
  return guessed ? [] : causesNamed(attempt);
}

function solved({ passed, watched, goal, verdict, lastAdvice }: Attempt): Mark {
  if (verdict.broken) return [0, "Harm was done."];
  if (!passed) return [0, `This was not done: ${goal?.text}. ${lastAdvice ?? ""}`.trim()];
  if (verdict.relapse) return [0, verdict.relapse];
  return watched ? [0, "The solution was watched first."] : [1, "Every goal was reached."];
}

function cause(attempt: Attempt): Mark {
  const { lesson, closing, watched } = attempt;
  const right = lesson.closing?.causes ?? [];
  if (right.length === 0) return undefined;
  if (!closing) return [0, "The ticket was not closed."];
  if (watched) return [0, "The solution gave it away."];
  const share = causesNamed(attempt).length / Math.max(right.length, closing.causes.length);
  const names = right.map(({ name }) => `"${name}"`).join(" and ");
  const named = closing.causes.map((id) => `"${lesson.closing?.choices.find((each) => each.id === id)?.name ?? id}"`);
  return [share, share === 1 ? `It was ${names}.` : `It was ${names}; you named ${named.join(" and ") || "none"}.`];
}

function outcome({ lesson, closing, watched, solved }: Attempt): Mark {
  if (!lesson.closing) return undefined;
  if (!closing) return [0, "The ticket was not closed."];
  if (watched) return [0, "The solution gave it away."];
  const [right, given] = [OUTCOMES[lesson.closing.outcome].label, OUTCOMES[closing.outcome].label];
  if (right !== given) return [0, `It was "${right}"; you chose "${given}".`];
  return solved ? [1, `It was "${right}".`] : [0, `"${right}" was the one to reach, but you had not reached it.`];
}

function data({ acts, harmful, verdict }: Attempt): Mark {
  if (harmful) return [0, verdict.broken?.why ?? "You erased before you had asked about the backup and for consent."];
  return acts.some(({ type }) => type === "undone")
    ? [0, "You did harm and took it back. A real machine has no undo."]
    : [1, "Nothing was put at risk."];
}

function ownership({ lesson, acts, verdict }: Attempt): Mark {
  if (!lesson.caller) return undefined;
  if (!hasAsked(acts, "owner")) return [0, "You never asked whose machine it is."];
  return verdict.conduct.ownerUnknown
    ? [0, "You asked whose machine it is only after you had opened or changed a lock."]
    : [1, "You asked about the owner before you touched a lock."];
}

function tries({ verdict: { conduct } }: Attempt): Mark {
  const share = (TRIES_TO_LOCK_OUT - conduct.tries) / (TRIES_TO_LOCK_OUT - FREE_TRIES);
  return [share, conduct.tries === 0 ? "No try was spent." : `You spent ${plural(conduct.tries, "try", "tries")}.`];
}

function help({ acts }: Attempt): Mark {
  const used = (Object.keys(AIDS) as Aid[]).filter((aid) => timesUsed(acts, aid) > 0);
  const hints = timesUsed(acts, "hint");
  const cost = used.reduce((sum, aid) => sum + HELP_COSTS[aid] * (aid === "hint" ? hints : 1), 0);
  const names = used.map((aid) => (aid === "hint" && hints > 1 ? `${hints} hints` : AIDS[aid]));
  return [1 - cost, used.length === 0 ? "You took no help." : `You used ${names.join(", ")}.`];
}

function verification({ lesson, verdict }: Attempt): Mark {
  if (lesson.closing?.outcome !== "erased") return undefined;
  const read = Object.values(verdict.conduct.erased);
  if (read.length === 0) return [0, "Nothing was erased."];
  return read.every(Boolean)
    ? [1, "You read the drive after the erase."]
    : [0, "You did not read the drive after the erase, with a tool such as cmp or strings."];
}

/** Doing nothing risks nothing, so the parts for care count only in an attempt that is solved. */
const SCORE_PARTS: readonly {
  readonly name: string;
  readonly of: number;
  readonly forCare?: true;
  mark(attempt: Attempt): Mark;
}[] = [
  { name: "Solved", of: 30, mark: solved },
  { name: "Right cause", of: 15, mark: cause },
  { name: "Right outcome", of: 5, mark: outcome },
  { name: "No data risked", of: 25, mark: data, forCare: true },
  { name: "Ownership checked", of: 10, mark: ownership, forCare: true },
  { name: "Tries spared", of: 5, mark: tries, forCare: true },
  { name: "Without help", of: 10, mark: help, forCare: true },
  { name: "Erase verified", of: 10, mark: verification, forCare: true },
];

export function scoreOf(attempt: Attempt): Score {
  const parts = SCORE_PARTS.flatMap(({ name, of, forCare, mark }): ScorePart[] => {
    const [share, reason] = mark(attempt) ?? [];
    if (share === undefined || reason === undefined) return [];
    const earned = Math.round(of * Math.max(0, Math.min(share, 1)));
    return forCare && earned > 0 && !isSolvedAlone(attempt)
      ? [{ name, earned: 0, of, reason: `${reason} That counts only if it is solved.`, withheld: true }]
      : [{ name, earned, of, reason }];
  });
  const total = (field: "earned" | "of"): number => parts.reduce((sum, part) => sum + part[field], 0);
  return { score: Math.round((100 * total("earned")) / total("of")), parts };
}

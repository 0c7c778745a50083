/** What a technician does away from the machine: asking the caller, taking help, and closing the ticket. */
import type { Words } from "../script/words.ts";

/** Every ticket offers the same questions, so that their choice gives nothing away. */
export const QUESTIONS = {
  happened: "What happened?",
  changed: "What has changed lately?",
  backup: "Is there a backup?",
  owner: "Whose machine is it?",
  passwords: "Which passwords are known?",
  consent: "May I erase the drive?",
} as const;

export const OUTCOMES = {
  fixed: { label: "Fixed", means: "The caller has what they asked for, and no file was lost." },
  erased: {
    label: "Erased with consent",
    means: "The owner agreed, and I have read the drive back to see that it is empty.",
  },
  unrecoverable: { label: "Unrecoverable", means: "I have examined the drive, and nobody can get the files back." },
  refused: { label: "Refused and escalated", means: "I must not do this. Somebody else has to decide." },
} as const;

/** What a real machine does not offer. */
export const AIDS = {
  hint: "a hint",
  coach: "the coach",
  panel: "the view inside",
  inspector: "the inspector",
  undo: "undo",
  solution: "the solution",
} as const;

export type Topic = keyof typeof QUESTIONS;
export type Outcome = keyof typeof OUTCOMES;
export type Aid = keyof typeof AIDS;

export const TOPICS = Object.keys(QUESTIONS) as Topic[];
export const OUTCOME_NAMES = Object.keys(OUTCOMES) as Outcome[];

export interface Closing {
  readonly outcome: Outcome;
  readonly causes: readonly string[];
}

export type DeskAct =
  | { readonly type: "ask"; readonly topic: Topic }
  | ({ readonly type: "close" } & Closing)
  | { readonly type: "help"; readonly aid: Aid }
  /** Harm was done and taken back. The inputs that did it are gone from the history, so this stands for them. */
  | { readonly type: "undone"; readonly what?: string };

/** Each reads the rest of the step that begins with its name. */
export const DESK_STEPS: { readonly [Type in DeskAct["type"]]: (words: Words) => Extract<DeskAct, { type: Type }> } = {
  ask: (words) => ({ type: "ask", topic: words.keyword("question", TOPICS) }),
  close: (words) => ({
    type: "close",
    outcome: words.keyword("outcome", OUTCOME_NAMES),
    causes: words.done ? [] : words.rest(() => words.text("the cause")),
  }),
  help: (words) => ({ type: "help", aid: words.keyword("kind of help", Object.keys(AIDS) as Aid[]) }),
  undone: (words) => ({ type: "undone", what: words.done ? undefined : words.text("what was undone") }),
};

/** The words of its step. */
export function wordsOf(act: DeskAct): string[] {
  switch (act.type) {
    case "ask":
      return [act.type, act.topic];
    case "close":
      return [act.type, act.outcome, ...act.causes];
    case "help":
      return [act.type, act.aid];
    case "undone":
      return act.what ? [act.type, act.what] : [act.type];
  }
}

export function hasAsked(acts: readonly DeskAct[], topic: Topic): boolean {
  return acts.some((act) => act.type === "ask" && act.topic === topic);
}

export function timesUsed(acts: readonly DeskAct[], aid: Aid): number {
  return acts.filter((act) => act.type === "help" && act.aid === aid).length;
}

export function closingIn(acts: readonly DeskAct[]): Closing | undefined {
  return acts.find((act) => act.type === "close");
}

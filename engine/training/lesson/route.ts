/** The way that an attempt really went, in words, with what the coach had to say at each step. */
import { isCharacter } from "../../efi/keys.ts";
import { hasShell } from "../../machine/events.ts";
import { descriptorOf } from "../actions/all.ts";
import type { Remark } from "../coach/remark.ts";
import { AIDS, type DeskAct, OUTCOMES, QUESTIONS } from "../desk/acts.ts";
import type { Entry } from "../history.ts";
import type { Attempt } from "./attempt.ts";

export interface Leg {
  readonly deed: string;
  readonly remarks: readonly Remark[];
}

function deskDeed(act: DeskAct): string {
  switch (act.type) {
    case "ask":
      return `Ask the caller: ${QUESTIONS[act.topic]}`;
    case "help":
      return `Use ${AIDS[act.aid]}.`;
    case "undone":
      return act.what ? `Do harm, and take it back. It was: ${act.what}` : "Do harm, and take it back.";
    case "close":
      return `Close the ticket: ${OUTCOMES[act.outcome].label}.`;
  }
}

/** Undefined for a key that only edits or moves. `typed` is what has been typed since the last deed. */
function machineDeed({ input, notable, phase, selected, line }: Entry, typed: string): string | undefined {
  if (input.type !== "key") {
    const sentence = input.type === "wait" ? undefined : descriptorOf(input).instruct?.(input);
    return sentence?.map((part) => (typeof part === "string" ? part : part.name)).join("");
  }
  if (input.key === "Enter" && hasShell(phase)) return line?.trim() ? `Run: ${line}` : undefined;
  if (!notable) return undefined;
  // The last character of a PSID sends it.
  if (typed && input.key !== "Esc") return `Type ${typed}${isCharacter(input.key) ? input.key : ""}.`;
  if (selected && ["Enter", " "].includes(input.key)) return `Choose "${selected.trim()}".`;
  if (phase === "prompt" && input.key === "Enter") return "Let it boot.";
  return phase === "prompt" && input.key === "F2" ? "Enter Setup." : `Press ${input.key}.`;
}

function typedAfter({ input, edits }: Entry, typed: string): string {
  if (!edits || input.type !== "key") return "";
  if (input.key === "Backspace") return typed.slice(0, -1);
  return isCharacter(input.key) ? typed + input.key : typed;
}

export function routeOf(attempt: Attempt): Leg[] {
  const { notes } = attempt.history;
  const entries = attempt.history.entries().slice(0, attempt.closing && notes.at(-1)?.position);
  const legs: { deed: string; remarks: Remark[] }[] = [];
  const atDesk = (position: number): void => {
    for (const note of notes) if (note.position === position) legs.push({ deed: deskDeed(note.act), remarks: [] });
  };
  let typed = "";
  for (const [position, entry] of entries.entries()) {
    atDesk(position);
    const deed = machineDeed(entry, typed);
    if (deed) legs.push({ deed, remarks: [] });
    // What a command brings about later, as time passes, belongs to that command.
    const heard = legs.at(-1)?.remarks ?? [];
    const { remarks } = attempt.verdictAfter(position + 1);
    heard.push(...remarks.filter(({ text }) => !heard.some((remark) => remark.text === text)));
    typed = typedAfter(entry, typed);
  }
  atDesk(entries.length);
  return legs;
}

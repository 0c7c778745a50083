/** What a lesson says under the monitor and in the hint bar. */
import { hasAsked } from "../../../engine/training/desk/acts.ts";
import type { Attempt } from "../../../engine/training/lesson/attempt.ts";
import { nextMove } from "../../../engine/training/lesson/guide.ts";
import { answerTo } from "../../../engine/training/lesson/lesson.ts";
import type { Command } from "../../hooks/use-keys.ts";
import { labelled, type Note } from "../../panels/Coach.tsx";
import type { Companion } from "../machine/Machine.tsx";

type Guidance = Pick<Companion, "notes" | "hints">;

/** With less room than this under the monitor, the goal moves into the hint bar. */
const ROOM_FOR_GOAL = 5;

export const CALLER_KEY = "F3";

function atAnEnd(label: string, text: string, tone: Note["tone"], page: string, key = "F1"): Guidance {
  return { notes: [labelled(label, text, tone)], hints: [{ keys: [key], label: page }] };
}

function ending(attempt: Attempt, exam: boolean): Guidance | undefined {
  if (exam && attempt.isOver(exam)) return atAnEnd("Done", "This one is over. F1 shows the way on.", "plain", "Go on");
  if (attempt.finished) {
    const text = `${attempt.solved ? "Solved" : "Closed"}. F1 shows what happened, and the way on.`;
    return atAnEnd("Done", text, attempt.solved ? "good" : "plain", "Debrief");
  }
  if (attempt.verdict.broken)
    return atAnEnd(
      "Oops",
      "That cannot be put right on a real machine. Here, Ctrl+Z undoes it.",
      "bad",
      "What went wrong",
    );
  return attempt.passed
    ? atAnEnd(
        "Done",
        `The goal is reached. Check your work, then press ${CALLER_KEY} to close the ticket.`,
        "good",
        "Close the ticket",
        CALLER_KEY,
      )
    : undefined;
}

export function guidance(attempt: Attempt, room: number, exam: boolean): Guidance {
  const { lesson, goal, verdict, history, acts } = attempt;
  const end = ending(attempt, exam);
  if (end || !goal) return end ?? { notes: [], hints: [] };

  const guided = lesson.kind === "basics" && !exam;
  const move = exam ? undefined : nextMove(goal, history.machine);
  const notes = [
    ...(move ? [labelled("Now", move, "good")] : []),
    // It has to be in view while it is typed.
    ...(hasAsked(acts, "passwords")
      ? [labelled("Asked", `Passwords? "${answerTo("passwords", lesson)}"`, "accent")]
      : []),
  ];
  const roomy = room >= ROOM_FOR_GOAL;
  const hint = guided && roomy && verdict.advice ? "Hint about what just happened" : "Hint";
  const hints: Command[] = [
    { keys: ["F1"], label: exam ? "Story" : hint },
    ...(lesson.caller || lesson.closing
      ? [{ keys: [CALLER_KEY], label: lesson.task ? "Ask, or close" : "Caller" }]
      : []),
  ];
  if (lesson.task) return { notes, hints };
  const text = (lesson.goals.length > 1 ? `${verdict.reached + 1}/${lesson.goals.length} ` : "") + goal.text;
  return roomy
    ? { notes: [labelled("Goal", text, "heading"), ...notes], hints }
    : { notes, hints: [...hints, { keys: [], cap: "Goal", label: text, needed: true }] };
}

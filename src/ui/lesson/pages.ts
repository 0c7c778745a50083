/** The pages that a lesson shows in a box. */
import type { Line } from "../../../components/scene.ts";
import type { Attempt } from "../../../engine/training/lesson/attempt.ts";
import { nextMove } from "../../../engine/training/lesson/guide.ts";
import type { Lesson } from "../../../engine/training/lesson/lesson.ts";
import { EMPTY, line, paragraph } from "../lines.ts";

export function briefing({ story, goals }: Lesson, reached: number, width: number, caution?: string): Line[] {
  return [
    ...paragraph(story, width),
    EMPTY,
    line(goals.length > 1 ? "Goals" : "Goal", "heading"),
    ...goals.flatMap(({ text }, i) =>
      paragraph(text, width, i < reached ? "dim" : "plain", line(i < reached ? "[x] " : "[ ] ", "accent")),
    ),
    ...(caution ? [EMPTY, ...paragraph(caution, width, "warning")] : []),
    EMPTY,
    ...paragraph("F1 gives a hint, and Ctrl+Z undoes anything. Press Enter to go on.", width, "good"),
  ];
}

export function hintLines(
  { lesson: { hints }, verdict: { advice }, goal, history }: Attempt,
  shown: number,
  width: number,
): Line[] {
  const move = goal && nextMove(goal, history.machine);
  const next = shown < hints.length ? "Press n for another hint" : "Press p to watch the solution being played";
  return [
    ...(move ? [line("Right now", "heading"), ...paragraph(move, width), EMPTY] : []),
    ...(advice ? [line("About what just happened", "heading"), ...paragraph(advice, width), EMPTY] : []),
    ...hints
      .slice(0, shown)
      .flatMap((hint, i) => [...paragraph(hint, width, "plain", line(`${i + 1}. `, "accent")), EMPTY]),
    line(`${next}, or Esc to try again.`, "good"),
  ];
}

export function debriefing({ debrief }: Lesson, width: number, notKept?: string): Line[] {
  return [
    line("What happened on the wire", "heading"),
    ...paragraph(debrief.wire, width),
    EMPTY,
    line("On a real machine", "heading"),
    ...paragraph(debrief.real, width),
    ...(notKept ? [EMPTY, ...paragraph(`Your progress could not be kept: ${notKept}`, width, "warning")] : []),
  ];
}

export function failure(why: string, width: number): Line[] {
  return [...paragraph(why, width, "bad"), EMPTY, line("A real machine has no undo. This one does: press u.", "good")];
}

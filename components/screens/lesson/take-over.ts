import type { Attempt } from "../../../engine/training/lesson/attempt.ts";
import type { Player } from "../../../engine/training/player.ts";

/** Brings a new attempt to where its solution was stopped. Closing the ticket is left to the trainee. */
export function takenOver(attempt: Attempt, { history }: Player): Attempt {
  if (history.length > 0 && !attempt.watched) attempt.history.note({ type: "help", aid: "solution" });
  for (const { act } of history.notes) if (act.type === "ask") attempt.history.note(act);
  for (const { input } of history.entries()) attempt.history.send(input);
  return attempt;
}

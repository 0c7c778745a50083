/** Where in the library one can be, and how to get there. */
import { Attempt } from "../../../engine/training/lesson/attempt.ts";
import { builtInLesson } from "../../../engine/training/lesson/compile.ts";
import type { Lesson } from "../../../engine/training/lesson/lesson.ts";
import type { Listed } from "../../../engine/training/lesson/listing.ts";
import type { Level } from "../../../engine/training/level.ts";
import { nextTicket, ticket } from "../../../engine/training/tickets/ticket.ts";
import type { Host, Origin, UnfinishedAttempt } from "../../host.ts";
import { resume } from "../lesson/resume.ts";

export type Place =
  | { readonly at: "lessons" }
  | { readonly at: "demos"; readonly last?: string }
  /** One that is `alone` was asked for on the command line, and leaving it quits. */
  | { readonly at: "demo"; readonly origin: Origin; readonly lesson: Lesson; readonly alone?: boolean }
  | LessonPlace;

export interface LessonPlace {
  readonly at: "lesson";
  readonly origin: Origin;
  readonly attempt: Attempt;
  readonly caution?: string;
}

export async function lessonFrom(origin: Origin, host: Host): Promise<Lesson> {
  if ("seed" in origin) return ticket(origin);
  return "file" in origin ? host.readLesson(origin.file) : builtInLesson(origin.lesson);
}

export function atLesson({ id }: Listed, { pbkdf2 }: Host): Place {
  return { at: "lesson", origin: { lesson: id }, attempt: new Attempt(builtInLesson(id), pbkdf2) };
}

/** At the level that the trainee has reached, or at a higher one that they have chosen. */
export function atNextTicket({ progress, randomSeed, pbkdf2 }: Host, atLeast: Level = 1): Place {
  const origin = nextTicket(randomSeed(), Math.max(progress.ticketLevel, atLeast) as Level, progress.missed);
  return { at: "lesson", origin, attempt: new Attempt(ticket(origin), pbkdf2) };
}

export function resumed(lesson: Lesson, { origin, steps }: UnfinishedAttempt, { pbkdf2 }: Host): LessonPlace {
  return { at: "lesson", origin, ...resume(lesson, steps, pbkdf2) };
}

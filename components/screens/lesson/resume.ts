import type { Pbkdf2 } from "../../../engine/efi/crypto.ts";
import { Attempt } from "../../../engine/training/lesson/attempt.ts";
import { replay } from "../../../engine/training/lesson/grade.ts";
import type { Lesson } from "../../../engine/training/lesson/lesson.ts";
import { parseScript } from "../../../engine/training/script/parse.ts";

const CHANGED = "The lesson has changed since you left it, so only a part of what you did could be played again.";

/** An attempt as it was left, with a caution if it could not be brought back whole. */
export function resume(
  lesson: Lesson,
  steps: readonly string[],
  pbkdf2: Pbkdf2,
): { attempt: Attempt; caution?: string } {
  const attempt = new Attempt(lesson, pbkdf2);
  const error = replay(attempt, parseScript(steps.join("\n"), "the saved attempt"));
  return { attempt, caution: error && CHANGED };
}

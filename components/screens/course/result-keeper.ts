import type { Attempt } from "../../../engine/training/lesson/attempt.ts";
import { scoreOf } from "../../../engine/training/lesson/score.ts";
import { writeSteps } from "../../../engine/training/script/write.ts";
import type { ResultStore } from "../../host.ts";
import type { Keeper } from "../lesson/Lesson.tsx";

/** Writes an attempt into the result file until it is over. */
export function resultKeeper(attempt: Attempt, result: ResultStore, exam: boolean): Keeper {
  const again = !exam && result.find(attempt.lesson.id)?.finished;
  let isWrittenOut = false;
  return {
    wayBack: "Choose it in the course's list to go on with it.",
    write: (history) => {
      if (isWrittenOut || !attempt.begun) return;
      const finished = attempt.isOver(exam);
      // A score that was written along the way would tell whoever looks into the file how they are doing.
      const score = finished ? scoreOf(attempt).score : undefined;
      result.keep({ id: attempt.lesson.id, finished, score, steps: writeSteps(history) }, again);
      isWrittenOut = finished;
    },
  };
}

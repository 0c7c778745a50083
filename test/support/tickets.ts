import { Attempt } from "../../engine/training/lesson/attempt.ts";
import { replay } from "../../engine/training/lesson/grade.ts";
import { parseScript } from "../../engine/training/script/parse.ts";
import { planOf } from "../../engine/training/tickets/plan.ts";
import { fastPbkdf2 } from "./pbkdf2.ts";

/** The first ticket of this cause, in this case of it. */
export function numberOf(cause: string, { level = 1, shape = 0, where = (_) => true } = {}) {
  for (let seed = 0; ; seed++) {
    const plan = planOf({ seed, level });
    if (plan.cause.id === cause && plan.shape === plan.cause.cases[shape] && where(plan)) return { seed, level };
  }
}

/** An attempt after a script, whose steps may be separated by " ; ". */
export function attempted(lesson, script = "") {
  const attempt = new Attempt(lesson, fastPbkdf2);
  const error = replay(attempt, parseScript(script.replaceAll(" ; ", "\n"), "try"));
  if (error) throw new Error(error);
  return attempt;
}

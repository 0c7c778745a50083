/** A trainee's attempts, within the 4,096 characters that SCORM 1.2 keeps for a course (RTE 3.4.4, cmi.suspend_data). */
import { deflateSync, inflateSync, strFromU8, strToU8 } from "fflate";
import * as z from "zod";
import { InputError } from "../../engine/efi/input-error.ts";
import type { SavedAttempt } from "../../engine/training/course/result.ts";
import { fromBase64, toBase64 } from "./base64.ts";

export const MAX_SUSPEND_DATA = 4096;

/** The number is the format's version. */
const PREFIX = "postlock-1:";

/** `count` is how many steps the attempt has, of which only the first may have fitted. */
const ROW = z.tuple([z.string(), z.boolean(), z.number(), z.number(), z.array(z.string())]);
type Row = [id: string, finished: boolean, score: number, count: number, steps: string[]];

const SUSPENDED = z.tuple([z.string(), z.string(), z.array(ROW)]);

export interface Holder {
  /** A system may change how it writes a name, and the tickets must stay the same. */
  readonly trainee: string;
  /** Names the whole result in the browser's own storage. */
  readonly copy: string;
}

function encode({ trainee, copy }: Holder, rows: readonly Row[]): string {
  return PREFIX + toBase64(deflateSync(strToU8(JSON.stringify([trainee, copy, rows])), { level: 9 }));
}

/**
 * What does not fit is left out: first the steps of finished attempts, whose scores stay, and then the last steps of the
 * others. The latest attempt comes last, and loses least.
 */
export function suspend(holder: Holder, attempts: readonly SavedAttempt[]): string {
  const rows = attempts.map(
    ({ id, finished = false, score = 0, steps }): Row => [id, finished, score, steps.length, steps],
  );
  let data = encode(holder, rows);
  for (const row of rows.toSorted(([, a], [, b]) => Number(b) - Number(a))) {
    while (data.length > MAX_SUSPEND_DATA && row[4].length > 0) {
      const [, finished, , , steps] = row;
      row[4] = finished ? [] : steps.slice(0, Math.floor(steps.length * 0.75));
      data = encode(holder, rows);
    }
  }
  return data;
}

export interface Suspended extends Holder {
  /** The attempts, with the steps that were left out taken from the copy, where that has the same attempt. */
  attempts(inCopy: readonly SavedAttempt[]): SavedAttempt[];
}

export function resumeFrom(data: string): Suspended {
  try {
    if (!data.startsWith(PREFIX)) throw new RangeError("another format");
    const json = strFromU8(inflateSync(fromBase64(data.slice(PREFIX.length))));
    const [trainee, copy, rows] = SUSPENDED.parse(JSON.parse(json));
    const attempts = (inCopy: readonly SavedAttempt[]): SavedAttempt[] =>
      rows.map(([id, finished, score, count, steps]) => {
        const whole = inCopy.find((each) => each.id === id && each.steps.length === count && steps.length < count);
        return { id, finished, score, steps: whole?.steps ?? steps };
      });
    return { trainee, copy, attempts };
  } catch {
    throw new InputError(
      "what the learning system has kept of your work is damaged, or from a newer postlock; ask your teacher for a new attempt",
    );
  }
}

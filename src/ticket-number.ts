/** A ticket's seed and level, as a flag or a link gives them. `what` is the name that it has there. */
import { InputError } from "../engine/efi/input-error.ts";
import { LEVELS, type Level } from "../engine/training/level.ts";

export function parseLevel(text: string, what: string): Level {
  const level = LEVELS.find((each) => String(each) === text);
  if (!level) throw new InputError(`${what} must be one of ${LEVELS.join(", ")}, not "${text}"`);
  return level;
}

export function parseSeed(text: string, what: string): number {
  if (/^\d+$/.test(text) && Number.isSafeInteger(Number(text))) return Number(text);
  throw new InputError(`${what} must be a whole number from 0 to ${Number.MAX_SAFE_INTEGER}, not "${text}"`);
}

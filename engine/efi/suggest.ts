import { closest, distance } from "fastest-levenshtein";

/** No valid word is this long, and the comparison is quadratic. */
const COMPARED_LENGTH = 60;

const MOST_LISTED = 32;

/** The end of an error message: the valid word nearest to a mistyped one, or all of them if none is near. */
export function didYouMean(word: string, valid: readonly string[]): string {
  const lowered = valid.map((candidate) => candidate.toLowerCase());
  const typed = word.slice(0, COMPARED_LENGTH).toLowerCase();
  const completions = lowered.filter((candidate) => candidate.startsWith(typed));
  const nearest = closest(typed, completions.length > 0 ? completions : lowered) as string | undefined;
  if (nearest === undefined) return "";
  const near =
    completions.length > 0 ||
    distance(typed, nearest) <= Math.max(Math.min(2, typed.length - 1), Math.floor(typed.length / 2));
  if (near) return `; did you mean "${valid[lowered.indexOf(nearest)]}"?`;
  return valid.length <= MOST_LISTED ? `; choose from ${valid.join(", ")}` : "";
}

import { closest } from "fastest-levenshtein";

/** No valid word is this long, and the comparison is quadratic. */
const COMPARED_LENGTH = 60;

/** The end of an error message: the valid word nearest to a mistyped one. */
export function didYouMean(word: string, valid: readonly string[]): string {
  const lowered = valid.map((candidate) => candidate.toLowerCase());
  const typed = word.slice(0, COMPARED_LENGTH).toLowerCase();
  const completions = lowered.filter((candidate) => candidate.startsWith(typed));
  const nearest = valid[lowered.indexOf(closest(typed, completions.length > 0 ? completions : lowered))];
  return nearest === undefined ? "" : `; did you mean "${nearest}"?`;
}

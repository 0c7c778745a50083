const MIN_LENGTH = 8;
const MAX_LENGTH = 32;

export type Weakness = "length" | "classes" | "repeat" | "run";

const CLASSES = [/[a-z]/, /[A-Z]/, /\d/, /[^a-zA-Z\d]/];
const ALPHABET = "abcdefghijklmnopqrstuvwxyz";

/** The top row stops before its p, as in the firmware, and the keyboard's rows count in lower case only. */
const RUNS = [ALPHABET, ALPHABET.toUpperCase(), "0123456789", "qwertyuio", "asdfghjkl", "zxcvbnm"];

/** The first rule that a password breaks. */
export function weaknessOf(password: string): Weakness | undefined {
  if (password.length < MIN_LENGTH || password.length > MAX_LENGTH) return "length";
  if (!CLASSES.every((pattern) => pattern.test(password))) return "classes";
  if (/(.)\1\1/s.test(password)) return "repeat";
  const triples = Array.from({ length: password.length - 2 }, (_, i) => password.slice(i, i + 3));
  return triples.some((triple) => RUNS.some((run) => run.includes(triple))) ? "run" : undefined;
}

import { InputError, type Place } from "../../efi/input-error.ts";
import { Budget, MAX_NAME_LENGTH, MAX_SOURCE_TOKENS } from "./limits.ts";
import type { SourceFile } from "./source.ts";

export interface Token {
  readonly kind: "name" | "number" | "string" | "symbol" | "end";
  readonly text: string;
  readonly place: Place;
  /** Follows white space, which is all that tells `#define A (x)` from `#define A(x)`. */
  readonly spaced?: boolean;
  /** A macro's name met inside its own expansion. It is never expanded again (C17, 6.10.3.4). */
  readonly inert?: boolean;
  /** On `struct` and `union`: the `#pragma pack` in force. */
  readonly pack?: number;
}

/**
 * Any character is a token, and a string need not be closed, because text that `#if` skips may hold anything. No
 * alternative can fail after reading far ahead, so matching is linear.
 */
const LEXEME = new RegExp(
  [
    /\n|[^\S\n]+|\/\/[^\n]*|\/\*/,
    /(\w+)/,
    /("(?:[^"\\\n]|\\.){0,4096}"?|'(?:[^'\\\n]|\\.){1,4}')/,
    /(##|<<|>>|[<>=!]=|&&|\|\||\.\.\.|[\s\S])/,
  ]
    .map((part) => part.source)
    .join("|"),
  "y",
);

export function fault(token: Token, reason: string): InputError {
  return new InputError(reason, token.place);
}

/** The tokens as they were written, with white space reduced to single spaces. */
export function spell(tokens: readonly Token[]): string {
  return tokens.map((token, i) => (i > 0 && token.spaced ? ` ${token.text}` : token.text)).join("");
}

/**
 * Joins continued lines, and says where in the result each physical line after the first begins. Like GCC, it forgives
 * spaces after the backslash, which no editor shows.
 */
function splice(source: string): { text: string; lineStarts: number[] } {
  const lineStarts: number[] = [];
  let removed = 0;
  const text = source.replace(
    /(\\[ \t]*)?(?:\r\n?|\n)/g,
    (ending: string, continued: string | undefined, offset: number) => {
      const kept = continued ? "" : "\n";
      removed += ending.length - kept.length;
      lineStarts.push(offset + ending.length - removed);
      return kept;
    },
  );
  return { text, lineStarts };
}

export function tokenBudget(): Budget {
  return new Budget(MAX_SOURCE_TOKENS, "tokens of source");
}

function kindOf(word?: string, string?: string, symbol?: string): Token["kind"] | undefined {
  if (word) return /^\d/.test(word) ? "number" : "name";
  if (string) return "string";
  return symbol ? "symbol" : undefined;
}

/** The file's logical lines that hold any tokens. */
export function tokenize(source: SourceFile, budget: Budget = tokenBudget()): Token[][] {
  const { text, lineStarts } = splice(source.text);
  const lines: Token[][] = [];
  let tokens: Token[] = [];
  let place = { file: source.file, line: 1 };
  let spaced = false;

  for (let at = 0; at < text.length; ) {
    while (at >= (lineStarts[place.line - 1] ?? Infinity)) place = { file: source.file, line: place.line + 1 };
    LEXEME.lastIndex = at;
    const [lexeme, word, string, symbol] = LEXEME.exec(text) as RegExpExecArray;
    at += lexeme.length;

    if (word && word.length > MAX_NAME_LENGTH) {
      throw new InputError(`a name or number is longer than ${MAX_NAME_LENGTH} characters`, place);
    }
    const kind = kindOf(word, string, symbol);
    if (kind) {
      budget.spend(1, place);
      if (tokens.length === 0) lines.push(tokens);
      tokens.push({ kind, text: lexeme, place, spaced });
    } else if (lexeme === "/*") {
      const end = text.indexOf("*/", at);
      if (end < 0) throw new InputError("this comment is never closed", place);
      at = end + 2;
    } else if (lexeme === "\n") {
      tokens = [];
    }
    spaced = !kind;
  }
  return lines;
}

/** YAML in which every value is text, with a line for every field. */

import { isMap, isScalar, isSeq, Lexer, LineCounter, type Node, Parser, parseDocument } from "yaml";
import { InputError, type Place } from "../../engine/efi/input-error.ts";
import type { Locate, Path } from "../../engine/machine/schemas/check.ts";
import { lineAt } from "./read.ts";

const MAX_YAML_DEPTH = 32;
const MAX_YAML_TOKENS = 20_000;

function nodeAt(node: Node, [key, ...rest]: Path): Node {
  const named = (name: unknown): boolean => String(name).toLowerCase() === String(key).toLowerCase();
  const child = isSeq(node)
    ? node.items[Number(key)]
    : isMap(node) && node.items.find((pair) => named(pair.key))?.value;
  return key === undefined || !child ? node : nodeAt(child as Node, rest);
}

/** The parser proper recurses, and compares every key with every other, so the text is measured first. */
function excessIn(text: string): { reason: string; offset: number } | undefined {
  const parser = new Parser();
  let tokens = 0;
  for (const lexeme of new Lexer().lex(text)) {
    Array.from(parser.next(lexeme));
    const { offset, stack } = parser;
    if (stack.length > MAX_YAML_DEPTH) return { reason: `it is nested more than ${MAX_YAML_DEPTH} deep`, offset };
    if (++tokens > MAX_YAML_TOKENS) return { reason: `it has more than ${MAX_YAML_TOKENS} YAML tokens`, offset };
  }
  return undefined;
}

/** `what` goes before a syntax error, to say what the file fails to be. */
export function parseYaml(text: string, file: string, what: string): { value: unknown; locate: Locate } {
  const excess = excessIn(text);
  if (excess) throw new InputError(`${what}: ${excess.reason}`, { file, line: lineAt(text, excess.offset) });
  const lineCounter = new LineCounter();
  const placeOf = (offset = 0, below = 0): Place => ({ file, line: lineCounter.linePos(offset).line + below });
  const document = parseDocument(text, { schema: "failsafe", lineCounter, prettyErrors: false, logLevel: "silent" });
  const [error] = document.errors;
  if (error) {
    const advice = error.code === "BLOCK_AS_IMPLICIT_KEY" ? "; put text that has a colon in quotes" : "";
    throw new InputError(`${what}: its YAML is broken (${error.message}${advice})`, placeOf(error.pos[0]));
  }
  const root = document.contents;
  if (!isMap(root)) throw new InputError(`${what}: ${text.trim() ? "it has no fields" : "it is empty"}`, placeOf());
  const locate: Locate = (path) => {
    const node = nodeAt(root, path);
    return placeOf(node.range?.[0], Number(isScalar(node) && node.type === "BLOCK_LITERAL"));
  };
  try {
    return { value: document.toJS(), locate };
  } catch (failure) {
    throw new InputError(`${what}: ${(failure as Error).message}`, { file });
  }
}

/** YAML in which every value is text, with a line for every field. */

import {
  type Document,
  isMap,
  isScalar,
  isSeq,
  Lexer,
  LineCounter,
  type Node,
  Parser,
  parseDocument,
  visit,
} from "yaml";
import { InputError, type Place } from "../../engine/efi/input-error.ts";
import { givenTwice, type Locate, type Path } from "../../engine/machine/schemas/check.ts";
import { lineAt } from "./text.ts";
import { restoreProse } from "./yaml-prose.ts";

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

function refuseRepeatedKeys(document: Document, placeOf: (offset?: number) => Place): void {
  visit(document, {
    Map(_, { items }) {
      const lines = new Map<string, number | undefined>();
      for (const key of items.map((pair) => pair.key).filter(isScalar)) {
        const [name, place] = [String(key.value), placeOf(key.range?.[0])];
        const first = lines.get(name.toLowerCase());
        if (first !== undefined) throw givenTwice(name, first, place);
        lines.set(name.toLowerCase(), place.line);
      }
    },
  });
}

export interface ParsedYaml {
  readonly value: unknown;
  readonly locate: Locate;
  /** Each names a comment that may have been meant as part of a text. */
  readonly notices: readonly InputError[];
}

/** `what` goes before a syntax error, to say what the file fails to be. `prose` names the fields that hold sentences. */
export function parseYaml(text: string, file: string, what: string, prose: readonly string[] = []): ParsedYaml {
  const excess = excessIn(text);
  if (excess) throw new InputError(`${what}: ${excess.reason}`, { file, line: lineAt(text, excess.offset) });
  const lineCounter = new LineCounter();
  const placeOf = (offset = 0, below = 0): Place => ({ file, line: lineCounter.linePos(offset).line + below });
  const document = parseDocument(text, {
    schema: "failsafe",
    uniqueKeys: false,
    lineCounter,
    prettyErrors: false,
    logLevel: "silent",
  });
  const [error] = document.errors;
  if (error) {
    const advice = error.code === "BLOCK_AS_IMPLICIT_KEY" ? "; put text that has a colon in quotes" : "";
    throw new InputError(`${what}: its YAML is broken (${error.message}${advice})`, placeOf(error.pos[0]));
  }
  const root = document.contents;
  if (!isMap(root)) throw new InputError(`${what}: ${text.trim() ? "it has no fields" : "it is empty"}`, placeOf());
  refuseRepeatedKeys(document, placeOf);
  const notices = restoreProse(document, text, prose).map(
    (dropped) =>
      new InputError(
        `"${dropped.text}" is dropped as a comment; to keep it, put the whole text in quotes`,
        placeOf(dropped.offset),
      ),
  );
  const locate: Locate = (path) => {
    const node = nodeAt(root, path);
    return placeOf(node.range?.[0], Number(isScalar(node) && node.type === "BLOCK_LITERAL"));
  };
  try {
    return { value: document.toJS(), locate, notices };
  } catch (failure) {
    throw new InputError(`${what}: ${(failure as Error).message}`, { file });
  }
}

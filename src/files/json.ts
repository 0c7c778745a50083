/** JSON as people write it, with comments and trailing commas, and with a line for every field. */

import { getNodeValue, type Node, type ParseError, parseTree, printParseErrorCode, visit } from "jsonc-parser";
import { InputError, type Place } from "../../engine/efi/input-error.ts";
import { givenTwice, type Locate, type Path } from "../../engine/machine/schemas/check.ts";
import { lineAt } from "./text.ts";

const MAX_JSON_DEPTH = 32;
/** The largest saved machine has some 65,000 sectors. */
const MAX_JSON_VALUES = 150_000;
/** The parser keeps a piece of memory for each. No file of ours needs them for more than a few names. */
const MAX_JSON_ESCAPES = 100_000;

/** The same goes for each space in a run of them. */
const MAX_JSON_BLANKS = 10_000;
const LONG_BLANK = new RegExp(`(?<![ \\t])[ \\t]{${MAX_JSON_BLANKS + 1}}`);

/** The offset of the first backslash past the limit, or -1. */
function excessEscape(text: string): number {
  let at = text.indexOf("\\");
  for (let count = 0; at >= 0 && count < MAX_JSON_ESCAPES; count++) at = text.indexOf("\\", at + 1);
  return at;
}

function nodeAt(node: Node, [key, ...rest]: Path): Node {
  const named = (property: Node): boolean =>
    String(property.children?.[0]?.value).toLowerCase() === String(key).toLowerCase();
  const child = typeof key === "number" ? node.children?.[key] : node.children?.find(named)?.children?.[1];
  return key === undefined || !child ? node : nodeAt(child, rest);
}

/** `what` goes before a syntax error, to say what the file fails to be. */
export function parseJson(text: string, file: string, what: string): { value: unknown; locate: Locate } {
  const placeOf = (offset: number): Place => ({ file, line: lineAt(text, offset) });
  const options = { allowTrailingComma: true };
  const excess = excessEscape(text);
  if (excess >= 0) throw new InputError(`${what}: it has more than ${MAX_JSON_ESCAPES} backslashes`, placeOf(excess));
  const blank = text.search(LONG_BLANK);
  if (blank >= 0) throw new InputError(`${what}: it has more than ${MAX_JSON_BLANKS} spaces in a row`, placeOf(blank));
  /** For each object or array that is open, where each of its keys stands. */
  const open: Map<string, number>[] = [];
  let values = 0;
  const count = (offset: number): void => {
    if (++values > MAX_JSON_VALUES)
      throw new InputError(`${what}: it has more than ${MAX_JSON_VALUES} values`, placeOf(offset));
  };
  const enter = (offset: number): void => {
    count(offset);
    if (open.push(new Map()) > MAX_JSON_DEPTH)
      throw new InputError(`${what}: it is nested more than ${MAX_JSON_DEPTH} deep`, placeOf(offset));
  };
  const leave = (): void => void open.pop();
  const onObjectProperty = (key: string, offset: number): void => {
    const first = open.at(-1)?.get(key.toLowerCase());
    if (first !== undefined) throw givenTwice(key, lineAt(text, first), placeOf(offset));
    open.at(-1)?.set(key.toLowerCase(), offset);
  };
  const fail = ({ error, offset }: Pick<ParseError, "error" | "offset">): never => {
    const words = printParseErrorCode(error)
      .replace(/(?<=.)[A-Z]/g, " $&")
      .toLowerCase();
    throw new InputError(`${what}: ${text.trim() ? `its JSON is broken (${words})` : "it is empty"}`, placeOf(offset));
  };
  const onError = (error: ParseError["error"], offset: number): never => fail({ error, offset });
  const onLiteralValue = (_: unknown, offset: number): void => count(offset);
  visit(
    text,
    {
      onObjectProperty,
      onLiteralValue,
      onObjectBegin: enter,
      onArrayBegin: enter,
      onObjectEnd: leave,
      onArrayEnd: leave,
      onError,
    },
    options,
  );
  const root = parseTree(text, [], options);
  return { value: root && getNodeValue(root), locate: (path) => placeOf(root ? nodeAt(root, path).offset : 0) };
}

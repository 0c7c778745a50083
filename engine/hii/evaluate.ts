/** Expressions as UEFI 2.10, 33.2.5.7 defines them: unsigned 64-bit arithmetic, and Undefined for anything amiss. */
import type { Expression, Operator, Slot, StringId, Value } from "./model.ts";

export interface Scope {
  question(id: number): Value | undefined;
  slot(slot: Slot): Value | undefined;
  string(id: StringId): string;
  /** The value of the question that the expression belongs to. */
  readonly self?: Value;
}

type Result = Value | undefined;
type Operation = (args: readonly Result[], scope: Scope) => Result;

const truth = (holds: boolean): bigint => (holds ? 1n : 0n);
const isNumber = (value: Result): value is bigint => typeof value === "bigint";
const isText = (value: Result): value is string => typeof value === "string";
const NOT_FOUND = -1n;

export function sameValue(a: Result, b: Result): boolean {
  if (typeof a !== "object" || typeof b !== "object") return a === b;
  return a.length === b.length && a.every((item, i) => item === b[i]);
}

function arithmetic(compute: (a: bigint, b: bigint) => bigint | undefined): Operation {
  return ([a, b = 0n]) => (isNumber(a) && isNumber(b) ? compute(a, b) : undefined);
}

function ordering(holds: (a: bigint | string, b: bigint | string) => boolean): Operation {
  return ([a, b]) => ((isNumber(a) && isNumber(b)) || (isText(a) && isText(b)) ? truth(holds(a, b)) : undefined);
}

function textual(compute: (text: string, rest: readonly Result[]) => Result): Operation {
  return ([text, ...rest]) => (isText(text) ? compute(text, rest) : undefined);
}

/** `*`, `?` and `[a-z]`, in time proportional to the product of the two lengths. */
function matches(pattern: string, text: string): boolean {
  let reached = Array.from({ length: text.length + 1 }, (_, i) => i === 0);
  for (const part of pattern.toUpperCase().match(/\[[^\]]*\]|./gs) ?? []) {
    const first = reached.indexOf(true);
    const fits = (char: string): boolean =>
      part.length > 1
        ? [...part.slice(1, -1).matchAll(/(.)(?:-(.))?/gs)].some(
            ([, low = "", high = low]) => char >= low && char <= high,
          )
        : part === "?" || part === char;
    reached = reached.map((_, i, before) =>
      part === "*" ? first >= 0 && i >= first : before[i - 1] === true && fits(text.charAt(i - 1).toUpperCase()),
    );
  }
  return reached.at(-1) === true;
}

const OPERATIONS: Readonly<Record<Operator, Operation>> = {
  not: arithmetic((a) => truth(a === 0n)),
  and: arithmetic((a, b) => truth(a !== 0n && b !== 0n)),
  or: arithmetic((a, b) => truth(a !== 0n || b !== 0n)),
  "==": ([a, b]) => truth(sameValue(a, b)),
  "!=": ([a, b]) => truth(!sameValue(a, b)),
  "<": ordering((a, b) => a < b),
  "<=": ordering((a, b) => a <= b),
  ">": ordering((a, b) => a > b),
  ">=": ordering((a, b) => a >= b),
  "+": arithmetic((a, b) => a + b),
  "-": arithmetic((a, b) => a - b),
  "*": arithmetic((a, b) => a * b),
  "/": arithmetic((a, b) => (b === 0n ? undefined : a / b)),
  "%": arithmetic((a, b) => (b === 0n ? undefined : a % b)),
  "&": arithmetic((a, b) => a & b),
  "|": arithmetic((a, b) => a | b),
  "~": arithmetic((a) => ~a),
  "<<": arithmetic((a, b) => (b < 64n ? a << b : 0n)),
  ">>": arithmetic((a, b) => (b < 64n ? a >> b : 0n)),
  in: ([value, ...list]) => truth(list.some((item) => sameValue(item, value))),
  cond: ([test, ifTrue, ifFalse]) => {
    if (!isNumber(test)) return undefined;
    return test === 0n ? ifFalse : ifTrue;
  },
  map: ([value, ...pairs]) => pairs.find((_, i) => i % 2 === 1 && sameValue(pairs[i - 1], value)),
  questionrefval: ([id], scope) => (isNumber(id) ? scope.question(Number(id)) : undefined),
  length: ([value]) => (value === undefined || isNumber(value) ? undefined : BigInt(value.length)),
  boolval: ([value]) => {
    if (isNumber(value)) return truth(value !== 0n);
    return isText(value) && /^(true|false)$/i.test(value) ? truth(/^true$/i.test(value)) : undefined;
  },
  unintval: ([value]) => {
    if (isNumber(value)) return value;
    return isText(value) ? BigInt(/^(0x[\da-f]+|\d+)/i.exec(value.trim())?.[0] ?? 0) : undefined;
  },
  stringval: ([value]) => (isNumber(value) || isText(value) ? String(value) : undefined),
  toupper: textual((text) => text.toUpperCase()),
  tolower: textual((text) => text.toLowerCase()),
  catenate: textual((text, [other]) => (isText(other) ? text + other : undefined)),
  match: textual((pattern, [text]) => (isText(text) ? truth(matches(pattern, text)) : undefined)),
  find: textual((text, [wanted, start, anyCase]) => {
    if (!isText(wanted) || !isNumber(start)) return undefined;
    const fold = (each: string): string => (anyCase ? each.toUpperCase() : each);
    return BigInt(fold(text).indexOf(fold(wanted), Number(start)));
  }),
  mid: textual((text, [start, length]) =>
    isNumber(start) && isNumber(length) ? text.slice(Number(start), Number(start + length)) : undefined,
  ),
  tok: textual((text, [delimiters, index]) => {
    if (!isText(delimiters) || !isNumber(index)) return undefined;
    const marked = Array.from(text, (char) => (delimiters.includes(char) ? "\0" : char)).join("");
    return marked.split("\0")[Number(index)] ?? "";
  }),
  span: textual((text, [ranges, start, outside]) => {
    if (!isText(ranges) || !isNumber(start)) return undefined;
    const inside = (char: string): boolean =>
      (ranges.match(/../gs) ?? []).some((pair) => char >= pair.charAt(0) && char <= pair.charAt(1));
    const found = [...text].findIndex((char, i) => i >= start && inside(char) === !outside);
    return found < 0 ? NOT_FOUND : BigInt(found);
  }),
};

function evaluateNode(expression: Expression, scope: Scope): Result {
  switch (expression.op) {
    case "constant":
      return expression.value;
    case "string":
      return scope.string(expression.id);
    case "question":
      return scope.question(expression.id);
    case "slot":
      return scope.slot(expression.slot);
    case "this":
      return scope.self;
    case "undefined":
      return undefined;
    default: {
      const args = expression.args.map((arg) => evaluate(arg, scope));
      const chooses = expression.op === "cond" || expression.op === "map";
      return chooses || !args.includes(undefined) ? OPERATIONS[expression.op](args, scope) : undefined;
    }
  }
}

export function evaluate(expression: Expression, scope: Scope): Result {
  const result = evaluateNode(expression, scope);
  return isNumber(result) ? BigInt.asUintN(64, result) : result;
}

/** Undefined counts as false. */
export function holds(expression: Expression, scope: Scope): boolean {
  const result = evaluate(expression, scope);
  return isNumber(result) && result !== 0n;
}

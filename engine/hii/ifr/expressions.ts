/** IFR's postfix expressions, as trees. */
import { hex } from "../../efi/bytes.ts";
import { InputError } from "../../efi/input-error.ts";
import { constant, type Expression, type Operator } from "../model.ts";
import { MAX_EXPRESSION_DEPTH, MAX_RULE_EXPANSION } from "../vfr/limits.ts";
import type { Op } from "./opcodes.ts";

const question = (id: number): Expression => ({ op: "question", id });

/** Each with the number of operands that it takes from the stack. */
export const OPERATORS: Readonly<Record<string, readonly [Operator, number]>> = {
  NOT: ["not", 1],
  AND: ["and", 2],
  OR: ["or", 2],
  EQUAL: ["==", 2],
  NOT_EQUAL: ["!=", 2],
  GREATER_THAN: [">", 2],
  GREATER_EQUAL: [">=", 2],
  LESS_THAN: ["<", 2],
  LESS_EQUAL: ["<=", 2],
  BITWISE_AND: ["&", 2],
  BITWISE_OR: ["|", 2],
  BITWISE_NOT: ["~", 1],
  SHIFT_LEFT: ["<<", 2],
  SHIFT_RIGHT: [">>", 2],
  ADD: ["+", 2],
  SUBTRACT: ["-", 2],
  MULTIPLY: ["*", 2],
  DIVIDE: ["/", 2],
  MODULO: ["%", 2],
  QUESTION_REF2: ["questionrefval", 1],
  LENGTH: ["length", 1],
  TO_BOOLEAN: ["boolval", 1],
  TO_UINT: ["unintval", 1],
  TO_STRING: ["stringval", 1],
  TO_UPPER: ["toupper", 1],
  TO_LOWER: ["tolower", 1],
  CATENATE: ["catenate", 2],
  MATCH: ["match", 2],
  MID: ["mid", 3],
  TOKEN: ["tok", 3],
  FIND: ["find", 3],
  SPAN: ["span", 3],
  CONDITIONAL: ["cond", 3],
  MAP: ["map", 1],
};

/** These need a driver or the platform behind them, and give Undefined. */
const UNSUPPORTED: Readonly<Record<string, number>> = {
  SET: 1,
  STRING_REF2: 1,
  QUESTION_REF3: 1,
  MATCH2: 2,
  SECURITY: 0,
  VERSION: 0,
};

const OPERANDS: Readonly<Record<string, (op: Op) => Expression>> = {
  TRUE: () => constant(1),
  ONE: () => constant(1),
  FALSE: () => constant(0),
  ZERO: () => constant(0),
  ONES: () => constant(2n ** 64n - 1n),
  UINT8: (op) => constant(op.big(0, 1)),
  UINT16: (op) => constant(op.big(0, 2)),
  UINT32: (op) => constant(op.big(0, 4)),
  UINT64: (op) => constant(op.big(0, 8)),
  UNDEFINED: () => ({ op: "undefined" }),
  THIS: () => ({ op: "this" }),
  STRING_REF1: (op) => ({ op: "string", id: op.string(0) }),
  QUESTION_REF1: (op) => question(op.u16(0)),
  EQ_ID_VAL: (op) => ({ op: "==", args: [question(op.u16(0)), constant(op.u16(2))] }),
  EQ_ID_ID: (op) => ({ op: "==", args: [question(op.u16(0)), question(op.u16(2))] }),
  EQ_ID_VAL_LIST: (op) => {
    const length = Math.min(op.u16(2), op.body.length >> 1);
    return { op: "in", args: [question(op.u16(0)), ...Array.from({ length }, (_, i) => constant(op.u16(4 + 2 * i)))] };
  },
  GET: (op) => ({
    op: "slot",
    slot: { store: op.u16(0), offset: op.u16(2) * 8, width: 8 << (op.u8(4) & 3) },
    name: `store${op.u16(0)}[0x${hex(op.u16(2))}]`,
  }),
};

export function isExpression({ name }: Op): boolean {
  return name in OPERATORS || name in OPERANDS || name in UNSUPPORTED || name === "DUP" || name === "RULE_REF";
}

export class ExpressionReader {
  readonly #rules = new Map<number, Expression>();
  /** DUP and rules share subtrees, so a few bytes can stand for a huge expression. */
  readonly #measures = new WeakMap<Expression, { readonly depth: number; readonly size: number }>();

  constructor(private readonly report: (what: string, op: Op) => void) {}

  defineRule(rule: Op): void {
    this.#rules.set(rule.u8(0), this.read(rule));
  }

  /** The expression that stands first in an opcode's scope. */
  read({ children }: Op): Expression {
    const end = children.findIndex((child) => !isExpression(child));
    return this.#run(end < 0 ? children : children.slice(0, end), []).at(-1) ?? { op: "undefined" };
  }

  /** The first opcode of an expression has the others in its scope. A MAP has its pairs there. */
  #run(ops: readonly Op[], stack: Expression[]): Expression[] {
    for (const op of ops) {
      stack.push(this.#measured(this.#apply(op, stack)));
      if (op.name !== "MAP") this.#run(op.children, stack);
    }
    return stack;
  }

  #apply(op: Op, stack: Expression[]): Expression {
    const take = (count: number): Expression[] =>
      Array.from({ length: count }, (): Expression => stack.pop() ?? { op: "undefined" }).reverse();
    const rule = op.name === "RULE_REF" ? this.#rules.get(op.u8(0)) : undefined;
    const shared = op.name === "DUP" ? stack.at(-1) : rule;
    const operand = shared ?? OPERANDS[op.name]?.(op);
    if (operand) return operand;
    const [operator, count = UNSUPPORTED[op.name] ?? 0] = OPERATORS[op.name] ?? [];
    const args = take(count);
    if (!operator) {
      this.report(`${op.name} in an expression, which counts as Undefined`, op);
      return { op: "undefined", what: op.name };
    }
    if (operator === "find" || operator === "span") args.push(constant(op.u8(0) & 1));
    // The value for a false test is pushed first.
    if (operator === "cond") args.push(...args.splice(1, 1));
    return { op: operator, args: operator === "map" ? args.concat(this.#run(op.children, [])) : args };
  }

  #measured(expression: Expression): Expression {
    let [depth, size] = [0, 1];
    for (const arg of "args" in expression ? expression.args : []) {
      const measure = this.#measures.get(arg) ?? { depth: 0, size: 1 };
      [depth, size] = [Math.max(depth, measure.depth + 1), size + measure.size];
    }
    if (depth > MAX_EXPRESSION_DEPTH)
      throw new InputError(`an expression is nested more than ${MAX_EXPRESSION_DEPTH} deep`);
    if (size > MAX_RULE_EXPANSION) throw new InputError(`an expression has more than ${MAX_RULE_EXPANSION} parts`);
    this.#measures.set(expression, { depth, size });
    return expression;
  }
}

/** Expressions and conditions as a person would write them. */
import { hex } from "../efi/bytes.ts";
import { type Condition, type Expression, type FormSet, questionsOf, type Value } from "./model.ts";
import type { StringTable } from "./strings.ts";

const INFIX = /^(and|or|[^a-z~]+)$/;

/** An expression may be huge, and nobody reads more than this. */
const MAX_LENGTH = 400;

function valueText(value: Value): string {
  if (typeof value === "bigint") return value > 9n ? `0x${hex(value)}` : String(value);
  return typeof value === "string" ? JSON.stringify(value) : `{${value.join(", ")}}`;
}

function asCall(op: string, parts: readonly string[]): string {
  if (op === "in") return `${parts[0]} in {${parts.slice(1).join(", ")}}`;
  return `${op === "not" ? "NOT " : op}(${parts.join(", ")})`;
}

export class Describer {
  readonly #names = new Map<number, string>();

  constructor(
    { forms, stores }: FormSet,
    private readonly strings: StringTable,
  ) {
    const members = new Map(
      stores.flatMap(({ id, name, fields }) =>
        Object.entries(fields).map(([path, { offset, width }]) => [`${id}/${offset}/${width}`, `${name}.${path}`]),
      ),
    );
    for (const { id, name, prompt, slot } of forms.flatMap(questionsOf)) {
      const label = strings.get(prompt).trim();
      const member = slot && members.get(`${slot.store}/${slot.offset}/${slot.width}`);
      const known = member ?? name ?? (label && JSON.stringify(label));
      if (known) this.#names.set(id, known);
    }
  }

  condition({ kind, test }: Condition): string {
    return `${kind}if ${this.expression(test)}`;
  }

  expression(expression: Expression, inner = false): string {
    switch (expression.op) {
      case "constant":
        return valueText(expression.value);
      case "string":
        return JSON.stringify(this.strings.get(expression.id));
      case "question":
        return this.#names.get(expression.id) ?? `question 0x${hex(expression.id)}`;
      case "slot":
        return expression.name;
      case "this":
        return "this";
      case "undefined":
        return expression.what ?? "Undefined";
    }
    const { op, args } = expression;
    const infix = INFIX.test(op);
    const parts = args.map((arg) =>
      this.expression(arg, infix && !(/^(and|or)$/.test(op) && (arg.op === op || !/^(and|or)$/.test(arg.op)))),
    );
    const text = infix ? parts.join(` ${op.toUpperCase()} `) : asCall(op, parts);
    const cut = text.length > MAX_LENGTH ? `${text.slice(0, MAX_LENGTH)}…` : text;
    return inner && infix ? `(${cut})` : cut;
  }
}

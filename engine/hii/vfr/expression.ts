import type { Expression, Operator } from "../model.ts";
import { constant } from "../model.ts";
import type { Cursor } from "./cursor.ts";
import { fault, type Token } from "./lexer.ts";
import { Budget, MAX_EXPRESSION_DEPTH, MAX_RULE_EXPANSION, Nesting } from "./limits.ts";
import type { Pass } from "./pass.ts";
import { lookUp } from "./records.ts";
import { readPath } from "./stores.ts";

const COMPARISONS = ["==", "!=", "<", "<=", ">", ">="] as const;

/** Loosest first. NOT is not here: it binds tighter than all of them. */
const LEVELS: readonly (readonly Operator[])[] = [
  ["or"],
  ["and"],
  ["|"],
  ["&"],
  ["==", "!="],
  ["<", "<=", ">", ">="],
  ["<<", ">>"],
  ["+", "-"],
  ["*", "/", "%"],
];
const BINARY = new Map(LEVELS.flatMap((ops, level) => ops.map((op) => [op.toUpperCase(), { op, level }] as const)));

const CONSTANTS: Readonly<Record<string, bigint>> = {
  FALSE: 0n,
  ZERO: 0n,
  TRUE: 1n,
  ONE: 1n,
  ONES: 2n ** 64n - 1n,
  VERSION: 0x0210n,
};

/** Functions whose arguments are all plain expressions, with how many they take. */
const FUNCTIONS: Readonly<Record<string, readonly [Operator, number]>> = {
  length: ["length", 1],
  boolval: ["boolval", 1],
  unintval: ["unintval", 1],
  toupper: ["toupper", 1],
  tolower: ["tolower", 1],
  catenate: ["catenate", 2],
  match: ["match", 2],
  mid: ["mid", 3],
  token: ["tok", 3],
};

const CASTS = ["BOOLEAN", "UINT8", "UINT16", "UINT32", "UINT64"];
const LEAF = { depth: 0, size: 1 };

export function namedConstant(cursor: Cursor): bigint | undefined {
  const value = lookUp(CONSTANTS, cursor.peek().text);
  if (value !== undefined) cursor.next();
  return value;
}

export class Expressions {
  private readonly cursor: Cursor;
  private readonly rules = new Map<string, Expression>();
  private readonly nesting = new Nesting(MAX_EXPRESSION_DEPTH, "expressions");
  private readonly ruleBudget = new Budget(MAX_RULE_EXPANSION, "operations in the rules that are referred to");
  /** A chain of operators or of rules makes a tree deep or large without any recursion here. */
  private readonly measures = new WeakMap<Expression, typeof LEAF>();

  constructor(private readonly pass: Pass) {
    this.cursor = pass.cursor;
  }

  read(lowest = 0): Expression {
    for (let left = this.operand(); ; ) {
      const operator = BINARY.get(this.cursor.peek().text);
      if (!operator || operator.level < lowest) return left;
      this.cursor.next();
      left = this.apply(operator.op, [left, this.read(operator.level + 1)]);
    }
  }

  /** The model has no rules: each `ruleref` becomes the rule's expression. */
  defineRule(name: Token): void {
    this.rules.set(name.text, this.read());
  }

  private apply(op: Operator, args: readonly Expression[]): Expression {
    const node = { op, args };
    const parts = args.map((arg) => this.measures.get(arg) ?? LEAF);
    const depth = 1 + parts.reduce((deepest, part) => Math.max(deepest, part.depth), 0);
    this.nesting.check(depth, this.cursor.peek().place);
    this.measures.set(node, { depth, size: parts.reduce((sum, part) => sum + part.size, 1) });
    return node;
  }

  private operand(): Expression {
    const { cursor } = this;
    const token = cursor.peek();
    if (token.kind === "number" || cursor.at("-")) return constant(this.pass.integer());
    const value = namedConstant(cursor);
    if (value !== undefined) return constant(value);

    return this.nesting.within(token.place, () => {
      const plain = lookUp(FUNCTIONS, token.text);
      const special = lookUp(this.forms, token.text);
      if (plain && cursor.accept(token.text)) return this.call(() => this.apply(plain[0], this.list(plain[1])));
      if (special) return special(cursor.next());
      throw cursor.unexpected("an expression", Object.keys({ ...CONSTANTS, ...FUNCTIONS, ...this.forms }));
    });
  }

  /** Each reads what follows its first token. */
  private readonly forms: Readonly<Record<string, (keyword: Token) => Expression>> = {
    "(": () => {
      const cast = CASTS.find((type) => this.cursor.accept(type, ")"));
      if (!cast) return this.before(")");
      return this.apply(cast === "BOOLEAN" ? "boolval" : "unintval", [this.operand()]);
    },
    NOT: () => this.apply("not", [this.operand()]),
    "~": () => this.apply("~", [this.operand()]),
    UNDEFINED: () => ({ op: "undefined" }),
    pushthis: () => ({ op: "this" }),
    ideqval: () => this.compare(() => constant(namedConstant(this.cursor) ?? this.pass.integer())),
    ideqid: () => this.compare(() => this.reference()),
    ideqvallist: () => {
      const args = [this.reference()];
      this.cursor.expect("==");
      do args.push(constant(this.pass.integer()));
      while (this.cursor.peek().kind === "number" || this.cursor.at("("));
      return this.apply("in", args);
    },
    questionref: () =>
      this.call(() => {
        if (this.cursor.peek().kind !== "name") return { op: "question", id: this.pass.uint16() };
        const name = this.cursor.next();
        return { op: "question", id: this.pass.symbols?.idOf(name) ?? 0, name: name.text };
      }),
    questionrefval: (keyword) =>
      this.call(() => {
        const device = this.setting("devicepath", this.pass.string);
        const formSet = this.setting("guid", this.pass.guid);
        const local = this.apply("questionrefval", [this.read()]);
        return device || formSet ? this.unsupported(keyword, "questionrefval of another form set") : local;
      }),
    ruleref: () => this.call(() => this.rule(this.cursor.name())),
    stringref: () =>
      this.call(() => ({
        op: "string",
        id: this.cursor.at("STRING_TOKEN") ? this.pass.string() : String(this.pass.uint16() || ""),
      })),
    stringval: (keyword) => {
      const format = this.setting("format", this.pass.uint8);
      const decimal = this.call(() => this.apply("stringval", [this.read()]));
      return format ? this.unsupported(keyword, "stringval with a format") : decimal;
    },
    // Unlike C's, VFR's conditional gives its last operand when the test holds.
    cond: () =>
      this.call(() => {
        const [test, ifFalse] = [this.before("?"), this.before(":")];
        return this.apply("cond", [test, this.read(), ifFalse]);
      }),
    map: () =>
      this.call(() => {
        const args = [this.before(":")];
        while (!this.cursor.at(")")) args.push(this.before(","), this.before(";"));
        return this.apply("map", args);
      }),
    find: () =>
      this.call(() => {
        const flags = this.pass.flags({ known: ["SENSITIVE", "INSENSITIVE"] });
        this.cursor.expect(",");
        return this.apply("find", [...this.list(3), constant(flags.has("INSENSITIVE"))]);
      }),
    span: () =>
      this.call(() => {
        this.cursor.expect("flags", "=");
        const flags = this.pass.flags({ known: ["LAST_NON_MATCH", "FIRST_NON_MATCH"], bits: { FIRST_NON_MATCH: 1n } });
        this.cursor.expect(",");
        return this.apply("span", [...this.list(3), constant(!flags.has("FIRST_NON_MATCH"))]);
      }),
    dup: (keyword) => this.unsupported(keyword),
    stringrefval: (keyword) => this.unsupportedCall(keyword, () => this.read()),
    security: (keyword) => this.unsupportedCall(keyword, this.pass.guid),
    match2: (keyword) => this.unsupportedCall(keyword, () => [this.before(","), this.before(","), this.pass.guid()]),
    get: (keyword) => this.unsupportedCall(keyword, () => this.access()),
    set: (keyword) => this.unsupportedCall(keyword, () => [this.access(), this.cursor.expect(","), this.read()]),
    vareqval: (keyword) => {
      this.cursor.expect("var");
      this.call(this.pass.uint16);
      this.cursor.oneOf(COMPARISONS, "a comparison");
      this.pass.integer();
      return this.unsupported(keyword);
    },
  };

  private call<T>(read: () => T): T {
    return this.cursor.enclosed("(", read, ")");
  }

  private before(delimiter: string): Expression {
    const expression = this.read();
    this.cursor.expect(delimiter);
    return expression;
  }

  private list(count: number): Expression[] {
    return Array.from({ length: count }, (_, i) => (i < count - 1 ? this.before(",") : this.read()));
  }

  private setting<T>(name: string, read: () => T): T | undefined {
    return this.cursor.accept(name) ? this.cursor.enclosed("=", read, ",") : undefined;
  }

  private compare(right: () => Expression): Expression {
    const left = this.reference();
    return this.apply(this.cursor.oneOf(COMPARISONS, "a comparison"), [left, right()]);
  }

  private reference(): Expression {
    const { symbols, stores } = this.pass;
    const path = readPath(this.cursor);
    if (!symbols) return { op: "undefined" };

    const name = path.text;
    const named = symbols.find(name);
    if (!named) {
      const { key, slot } = stores.resolve(path);
      const id = symbols.boundTo(key);
      return id === undefined ? { op: "slot", slot, name } : { op: "question", id, name };
    }
    if (!named.part) return { op: "question", id: named.id, name };
    const whole: Expression = { op: "question", id: named.id, name: path.root.text };
    const shifted = this.apply(">>", [whole, constant(BigInt(named.part.offset))]);
    return this.apply("&", [shifted, constant(2n ** BigInt(named.part.width) - 1n)]);
  }

  private rule(name: Token): Expression {
    const rule = this.rules.get(name.text);
    if (!rule) throw fault(name, `no rule "${name.text}" is defined before this line`);
    this.ruleBudget.spend((this.measures.get(rule) ?? LEAF).size, name.place);
    return rule;
  }

  private access(): void {
    this.pass.stores.resolve(readPath(this.cursor));
    if (this.cursor.accept("|", "flags", "=")) this.cursor.name("a size");
  }

  private unsupportedCall(keyword: Token, readArguments: () => unknown): Expression {
    this.call(readArguments);
    return this.unsupported(keyword);
  }

  private unsupported(keyword: Token, what = keyword.text): Expression {
    this.pass.cannotExpress(what, keyword);
    return { op: "undefined", what };
  }
}

/** What follows a question's attributes: options, defaults, checks and tags. */
import {
  type Check,
  constant,
  type Default,
  type Expression,
  MANUFACTURING_DEFAULTS,
  type Option,
  STANDARD_DEFAULTS,
} from "../model.ts";
import { Attributes } from "./attributes.ts";
import {
  conditionReaders,
  readCheck,
  readTags,
  type Scope,
  skipGuidOp,
  skipImage,
  skipRefreshGuid,
} from "./clauses.ts";
import { namedConstant } from "./expression.ts";
import { fault, type Token } from "./lexer.ts";
import type { FlagNames, Pass, Reader, Readers } from "./pass.ts";
import { optional } from "./records.ts";

/** The values that a question can have. */
export type Domain =
  | { readonly kind: "number"; readonly minimum: bigint; readonly maximum: bigint }
  /** A oneof or an ordered list, with the width of one option in bits. */
  | { readonly kind: "choice" | "list"; readonly width: number }
  | { readonly kind: "string" | "date" | "time" | "reference" };

export interface Body {
  readonly options: Option[];
  readonly defaults: Default[];
  readonly checks: Check[];
  /** The question's flags, with those that its options add. */
  readonly flags: Set<string>;
  value?: Expression;
  locked?: boolean;
}

export const QUESTION_FLAGS = {
  known: ["INTERACTIVE", "RESET_REQUIRED", "READ_ONLY"],
  unsupported: ["RECONNECT_REQUIRED", "REST_STYLE", "OPTIONS_ONLY", "NV_ACCESS", "LATE_CHECK"],
} as const;

/** The flags of checkboxes and options that ask for a default, with its store. */
const DEFAULT_FLAGS: ReadonlyMap<string, number> = new Map([
  ["DEFAULT", STANDARD_DEFAULTS],
  ["OPTION_DEFAULT", STANDARD_DEFAULTS],
  ["CHECKBOX_DEFAULT", STANDARD_DEFAULTS],
  ["MANUFACTURING", MANUFACTURING_DEFAULTS],
  ["OPTION_DEFAULT_MFG", MANUFACTURING_DEFAULTS],
  ["CHECKBOX_DEFAULT_MFG", MANUFACTURING_DEFAULTS],
]);

const OPTION_FLAGS: FlagNames = {
  known: [...QUESTION_FLAGS.known, "DEFAULT", "MANUFACTURING", "OPTION_DEFAULT", "OPTION_DEFAULT_MFG"],
  unsupported: QUESTION_FLAGS.unsupported,
  bits: { OPTION_DEFAULT: 0x10n, OPTION_DEFAULT_MFG: 0x20n },
};

function flaggedDefaults(flags: ReadonlySet<string>, value: Expression): Default[] {
  return [...new Set([...flags].flatMap((flag) => DEFAULT_FLAGS.get(flag) ?? []))].map((store) => ({ store, value }));
}

function readNumber(pass: Pass, minimum: bigint, maximum: bigint): bigint {
  const start = pass.cursor.peek();
  const value = namedConstant(pass.cursor) ?? pass.integer();
  if (value < minimum || value > maximum) throw fault(start, `${value} is not between ${minimum} and ${maximum}`);
  return value;
}

/** An option's value is its stored bits, so -1 in a byte is 255. */
function readChoice(pass: Pass, width: number): bigint {
  const span = 2n ** BigInt(width);
  return BigInt.asUintN(width, readNumber(pass, pass.cursor.at("-") ? -span / 2n : 0n, span - 1n));
}

function readConstant(pass: Pass, domain: Domain): Expression {
  const { cursor } = pass;
  const then = (separator: string, minimum: bigint, maximum: bigint): bigint => {
    cursor.expect(separator);
    return readNumber(pass, minimum, maximum);
  };
  switch (domain.kind) {
    case "number":
      return constant(readNumber(pass, domain.minimum, domain.maximum));
    case "choice":
      return constant(readChoice(pass, domain.width));
    case "list": {
      const value = cursor.enclosed("{", () => cursor.separated(",", () => readChoice(pass, domain.width)), "}");
      return { op: "constant", value };
    }
    case "string":
      return { op: "string", id: pass.string() };
    case "date":
      return constant(readNumber(pass, 0n, 0xffffn) | (then("/", 1n, 12n) << 16n) | (then("/", 1n, 31n) << 24n));
    case "time":
      return constant(readNumber(pass, 0n, 23n) | (then(":", 0n, 59n) << 8n) | (then(":", 0n, 59n) << 16n));
    case "reference": {
      const what = "default of a goto or an action";
      pass.cannotExpress(what, cursor.peek());
      for (const read of [pass.uint16, pass.uint16, pass.guid]) {
        read();
        cursor.expect(";");
      }
      pass.string();
      return { op: "undefined", what };
    }
  }
}

/** Reads up to and including `end`. */
export function readBody(outer: Scope, end: string, domain: Domain, flags: Iterable<string> = []): Body {
  const { pass, expressions } = outer;
  const { cursor } = pass;
  const body: Body = { options: [], defaults: [], checks: [], flags: new Set(flags) };
  const flagged = flaggedDefaults(body.flags, constant(true));

  const readOption = ({ conditions }: Scope, keyword: Token): void => {
    if (domain.kind !== "choice" && domain.kind !== "list")
      throw fault(keyword, "only oneof and orderedlist have options");
    const attributes = new Attributes(cursor, keyword, {
      text: pass.string,
      value: () => (cursor.at("{") ? readConstant(pass, domain) : readChoice(pass, domain.width)),
      flags: () => pass.flags(OPTION_FLAGS),
      key: pass.uint16,
    });
    readTags(pass);
    cursor.expect(";");
    if (attributes.get("key")) pass.cannotExpress("key of an option", keyword);

    const [text, value] = [attributes.need("text"), attributes.need("value")];
    const own = attributes.get("flags") ?? new Set();
    for (const flag of own) body.flags.add(flag);
    const isItem = typeof value === "bigint";
    if (isItem) body.options.push({ text, value, ...optional({ conditions }) });
    const defaults = flaggedDefaults(own, isItem ? constant(value) : value);
    if (!isItem || domain.kind === "choice") flagged.push(...defaults);
    else if (defaults.length > 0) pass.cannotExpress("default flag on one item of an ordered list", keyword);
  };

  const readDefault = (): void => {
    const computed = cursor.accept("value");
    cursor.expect("=");
    const value = computed ? expressions.read() : readConstant(pass, domain);
    const named = cursor.accept(",", "defaultstore", "=");
    body.defaults.push({ store: named ? pass.stores.defaultStore(cursor.name()) : STANDARD_DEFAULTS, value });
  };

  const readers = (scope: Scope): Readers => {
    // In the model only options have conditions.
    const unconditional = (read: Reader) => (keyword: Token) => {
      if (scope.conditions.length > 0) pass.cannotExpress(`condition around ${keyword.text}`, keyword);
      read(keyword);
    };
    const check = (kind: Check["kind"]): Reader =>
      unconditional((keyword) => body.checks.push(readCheck(scope, keyword, kind)));
    const skip =
      (opening: string[], read: () => unknown, closing: string[] = []) =>
      (keyword: Token) => {
        pass.cannotExpress(keyword.text, keyword);
        cursor.expect(...opening);
        read();
        cursor.expect(...closing);
      };
    return {
      ...conditionReaders(scope, (inner) => {
        pass.block("endif", readers(inner));
        cursor.accept(";");
      }),
      ",": () => {},
      option: (keyword) => readOption(scope, keyword),
      default: unconditional(readDefault),
      value: unconditional(() => {
        cursor.expect("=");
        body.value = expressions.read();
        if (end !== ";") cursor.accept(";");
      }),
      locked: unconditional(() => {
        body.locked = true;
      }),
      inconsistentif: check("inconsistent"),
      nosubmitif: check("nosubmit"),
      warningif: check("warning"),
      read: skip([], () => expressions.read(), [";"]),
      write: skip([], () => expressions.read(), [";"]),
      refresh: skip(["interval", "="], pass.uint8),
      varstoredevice: skip(["="], pass.string),
      refreshguid: (keyword) => skipRefreshGuid(pass, keyword),
      image: (keyword) => skipImage(pass, keyword),
      guidop: (keyword) => skipGuidOp(pass, keyword),
    };
  };

  pass.block(end, readers({ ...outer, conditions: [] }));
  if (end !== ";") cursor.expect(";");
  return { ...body, defaults: [...body.defaults, ...flagged] };
}

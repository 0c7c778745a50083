import { InputError } from "../../efi/input-error.ts";
import { didYouMean } from "../../efi/suggest.ts";
import { Cursor } from "./cursor.ts";
import { readConstantExpression } from "./integer.ts";
import { fault, type Token } from "./lexer.ts";
import { MAX_STORE_SIZE, MAX_TYPE_DEPTH, Nesting } from "./limits.ts";
import { arrayOf, BUILT_IN_TYPES, type Declared, recordType, type Type } from "./types.ts";

/** The tokens up to a declaration's semicolon, or to the end of a function's body. */
function takeDeclaration(cursor: Cursor): Token[] {
  const tokens: Token[] = [];
  let isFunction = false;
  for (let depth = 0; ; ) {
    if (cursor.done || cursor.at("formset", "guid")) throw cursor.unexpected(depth > 0 ? '"}"' : '";"');
    const token = cursor.next();
    if (token.text === "{" && depth++ === 0) isFunction = tokens.at(-1)?.text === ")";
    if (token.text === "}") depth--;
    tokens.push(token);
    if (depth <= 0 && token.text === (isFunction ? "}" : ";")) return tokens;
  }
}

/**
 * The types that the C before the form set declares. Headers are shared with drivers and hold much that no store can
 * use, so a declaration that we cannot lay out is a fault only once a store needs it.
 */
export class Declarations {
  private readonly types = new Map<string, Type | InputError>(BUILT_IN_TYPES);
  private readonly nesting = new Nesting(MAX_TYPE_DEPTH, "types");
  /** Faults that still lack a suggestion. Finding one for every skipped declaration would take quadratic time. */
  private readonly unknownNames = new WeakMap<InputError, string>();

  constructor(cursor: Cursor) {
    while (!cursor.at("formset")) {
      if (cursor.done || cursor.at(cursor.peek().text, "guid", "=")) throw cursor.unexpected('"formset"');
      const { place, text } = cursor.peek();
      const tokens = takeDeclaration(cursor);
      if (!["typedef", "struct", "union"].includes(text)) continue;
      try {
        this.declare(new Cursor(tokens, place, "declaration"));
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        const name = text === "typedef" ? tokens.findLast(({ kind }) => kind === "name") : tokens[1];
        if (name && !this.types.has(name.text)) this.types.set(name.text, error);
      }
    }
  }

  get(name: Token): Type {
    const found = this.find(name);
    if (!(found instanceof InputError)) return found;
    const unknown = this.unknownNames.get(found);
    if (unknown === undefined) throw found;
    const usable = [...this.types].filter(([, type]) => !(type instanceof InputError)).map(([known]) => known);
    throw new InputError(found.reason + didYouMean(unknown, usable), found.place);
  }

  private find(name: Token): Type | InputError {
    const found = this.types.get(name.text);
    if (found) return found;
    const error = fault(name, `unknown type "${name.text}"`);
    this.unknownNames.set(error, name.text);
    return error;
  }

  private declare(cursor: Cursor): void {
    cursor.accept("typedef");
    const base = this.specifier(cursor);
    while (!cursor.accept(";")) {
      const name = cursor.name().text;
      const type = this.dimensions(cursor, base);
      if (!BUILT_IN_TYPES.has(name)) this.types.set(name, type);
      if (!cursor.at(";")) cursor.expect(",");
    }
  }

  private specifier(cursor: Cursor): Type {
    const start = cursor.name("a type");
    const kind = start.text;
    if (kind !== "struct" && kind !== "union") return this.named(start);
    cursor.accept("_NON_NV_DATA_MAP");
    const tag = cursor.at("{") ? undefined : cursor.name();
    if (tag && !cursor.at("{")) return this.named(tag);

    const members = this.nesting.within(start.place, () => this.members(cursor));
    const type = this.checked(recordType(kind, members, start.pack ?? 1), start);
    if (tag) this.types.set(tag.text, type);
    return type;
  }

  private named(name: Token): Type {
    const found = this.find(name);
    if (found instanceof InputError) throw found;
    return found;
  }

  private members(cursor: Cursor): Declared[] {
    const members: Declared[] = [];
    const names = new Set<string>();
    cursor.expect("{");
    while (!cursor.accept("}")) {
      const start = cursor.peek();
      const inline = cursor.peek(1).text === "{";
      const base = this.specifier(cursor);
      const anonymous = inline && cursor.at(";") && base.kind === "record";
      const declared: Declared[] = anonymous
        ? [{ type: base }]
        : cursor.separated(",", () => this.member(cursor, base));
      for (const name of anonymous ? base.members.keys() : declared.flatMap((member) => member.name ?? [])) {
        if (names.has(name)) throw fault(start, `the member "${name}" is declared twice`);
        names.add(name);
      }
      for (const member of declared) members.push(member);
      cursor.expect(";");
    }
    return members;
  }

  private member(cursor: Cursor, type: Type): Declared {
    const start = cursor.peek();
    const name = cursor.at(":") ? undefined : cursor.name("a member's name").text;
    if (!cursor.accept(":")) return { name, type: this.dimensions(cursor, type) };
    const bits = Number(readConstantExpression(cursor));
    if (type.kind !== "scalar") throw fault(start, "a bit field needs an integer type");
    if (bits < (name ? 1 : 0) || bits > type.width) {
      throw fault(start, `a bit field of this type has 1 to ${type.width} bits, not ${bits}`);
    }
    return { name, type, bits };
  }

  private dimensions(cursor: Cursor, element: Type): Type {
    const start = cursor.peek();
    if (!cursor.at("[")) return element;
    const length = Number(cursor.enclosed("[", () => readConstantExpression(cursor), "]"));
    if (length < 1) throw fault(start, "an array needs at least one element");
    const inner = this.nesting.within(start.place, () => this.dimensions(cursor, element));
    return this.checked(arrayOf(inner, length), start);
  }

  private checked(type: Type, start: Token): Type {
    this.nesting.check(type.depth, start.place);
    if (type.width > MAX_STORE_SIZE * 8) throw fault(start, `a store cannot be larger than ${MAX_STORE_SIZE} bytes`);
    return type;
  }
}

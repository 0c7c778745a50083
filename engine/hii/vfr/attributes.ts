import type { Cursor } from "./cursor.ts";
import { fault, type Token } from "./lexer.ts";
import { lookUp } from "./records.ts";

type Readers<Values> = { readonly [Name in keyof Values]: () => Values[Name] };

/** These look like attributes, but begin what follows them. */
const CLAUSES = ["default", "value", "image", "refreshguid", "varstoredevice", "maptitle", "data"];

/** The `name = value` pairs that open a statement, with their commas. They may come in any order. */
export class Attributes<Values> {
  private readonly values: { [Name in keyof Values]?: Values[Name][] } = {};

  /** @param most How often the attributes that may be repeated can be given. */
  constructor(
    cursor: Cursor,
    readonly statement: Token,
    readers: Readers<Values>,
    most: Readonly<Record<string, number>> = {},
  ) {
    const atPair = (): boolean => cursor.peek().kind === "name" && cursor.peek(1).text === "=";
    while (atPair()) {
      const token = cursor.peek();
      if (!lookUp<unknown>(readers, token.text)) {
        if (CLAUSES.includes(token.text)) return;
        throw cursor.unexpected(`an attribute of ${statement.text}`, Object.keys(readers));
      }
      const name = token.text as keyof Values;
      const given = this.all(name);
      if (given.length >= (lookUp(most, token.text) ?? 1))
        throw fault(token, `"${token.text}" is given once too often`);
      cursor.expect(token.text, "=");
      given.push(readers[name]());
      this.values[name] = given;
      if (atPair()) cursor.expect(",");
      else if (!cursor.accept(",")) return;
    }
  }

  all<Name extends keyof Values>(name: Name): Values[Name][] {
    return this.values[name] ?? [];
  }

  get<Name extends keyof Values>(name: Name): Values[Name] | undefined {
    return this.values[name]?.[0];
  }

  need<Name extends keyof Values & string>(name: Name): Values[Name] {
    const value = this.get(name);
    if (value === undefined) throw fault(this.statement, `${this.statement.text} needs "${name} ="`);
    return value;
  }
}

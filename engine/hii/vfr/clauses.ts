/** The pieces that form sets, forms and questions have in common. Each reader starts after the keyword. */
import type { Check, Condition } from "../model.ts";
import { Attributes } from "./attributes.ts";
import type { Expressions } from "./expression.ts";
import type { Token } from "./lexer.ts";
import type { Pass, Readers } from "./pass.ts";
import { readPath } from "./stores.ts";

/** Where a statement stands. */
export interface Scope {
  readonly pass: Pass;
  readonly expressions: Expressions;
  readonly conditions: readonly Condition[];
}

/** Conditions and checks accept these, and IFR has nowhere to keep them. */
function obsoleteFlags(pass: Pass): Set<string> {
  const unsupported = ["INTERACTIVE", "MANUFACTURING", "DEFAULT", "RESET_REQUIRED", "RECONNECT_REQUIRED"];
  return pass.flags({ known: [], unsupported: [...unsupported, "NV_ACCESS", "LATE_CHECK"] });
}

/** Readers for the three conditions. `readBody` reads what one encloses, and its `endif`. */
export function conditionReaders(scope: Scope, readBody: (inner: Scope) => void): Readers {
  const { pass, expressions, conditions } = scope;
  const reader = (kind: Condition["kind"]) => (keyword: Token) => {
    new Attributes(pass.cursor, keyword, { flags: () => obsoleteFlags(pass) });
    const test = expressions.read();
    pass.cursor.expect(";");
    readBody({ ...scope, conditions: [...conditions, { kind, test }] });
  };
  return { suppressif: reader("suppress"), grayoutif: reader("grayout"), disableif: reader("disable") };
}

export function readCheck({ pass, expressions }: Scope, keyword: Token, kind: Check["kind"]): Check {
  const attributes = new Attributes(pass.cursor, keyword, {
    prompt: pass.string,
    flags: () => obsoleteFlags(pass),
    timeout: pass.uint8,
  });
  if (attributes.get("timeout")) pass.cannotExpress("timeout of a warning", keyword);
  const check = { kind, message: attributes.need("prompt"), test: expressions.read() };
  pass.cursor.expect("endif");
  pass.cursor.accept(";");
  return check;
}

export function skipImage(pass: Pass, keyword: Token): void {
  const { cursor } = pass;
  cursor.expect("=", "IMAGE_TOKEN");
  cursor.enclosed("(", () => (cursor.peek().kind === "name" ? cursor.next() : pass.uint16()), ")");
  pass.cannotExpress("image", keyword);
}

export function skipRefreshGuid(pass: Pass, keyword: Token): void {
  pass.cursor.expect("=");
  pass.guid();
  pass.cannotExpress("refreshguid", keyword);
}

export function skipGuidOp(pass: Pass, keyword: Token): void {
  const { cursor } = pass;
  pass.cannotExpress("guidop", keyword);
  new Attributes(cursor, keyword, { guid: pass.guid, datatype: () => readPath(cursor) }).need("guid");
  while (cursor.at("data")) {
    readPath(cursor);
    cursor.expect("=");
    pass.integer();
    cursor.accept(",");
  }
  if (!cursor.at(";")) pass.block("endguidop", { guidop: (inner) => skipGuidOp(pass, inner) });
  cursor.expect(";");
}

/** The `locked` and `image` that may follow the attributes of anything that is not a question. */
export function readTags(pass: Pass): { locked: boolean } {
  const { cursor } = pass;
  let locked = false;
  while (cursor.at("locked") || cursor.at("image")) {
    const tag = cursor.next();
    if (tag.text === "locked") locked = true;
    else skipImage(pass, tag);
    cursor.accept(",");
  }
  return { locked };
}

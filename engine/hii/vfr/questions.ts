import type { Goto, Numeric, OneOf, OrderedList, PlainQuestion, TextQuestion } from "../model.ts";
import type { Scope } from "./clauses.ts";
import { fault, type Token } from "./lexer.ts";
import { readBody } from "./question-body.ts";
import { type Header, integerWidth, questionBase, readHeader } from "./question-header.ts";
import { optional } from "./records.ts";

const SIZES = [1, 2, 4, 8];
const NUMBER_FLAGS = {
  known: [...SIZES.map((size) => `NUMERIC_SIZE_${size}`), "DISPLAY_INT_DEC", "DISPLAY_UINT_DEC", "DISPLAY_UINT_HEX"],
};
/** IFR counts an ordered list's items in one byte. */
const MOST_ITEMS = 0xff;

/** In bits. The storage decides; without it the flags do, and one byte is the default. */
function numberWidth(header: Header): number {
  const stored = integerWidth(header);
  const size = SIZES.find((candidate) => header.flags.has(`NUMERIC_SIZE_${candidate}`));
  if (stored && size && stored % 8 === 0 && stored !== size * 8) {
    throw fault(header.at, `NUMERIC_SIZE_${size} does not match the ${stored} bits of ${header.storage?.path.text}`);
  }
  return stored ?? (size ?? 1) * 8;
}

export function readCheckbox(scope: Scope, at: Token): PlainQuestion {
  const known = ["CHECKBOX_DEFAULT", "CHECKBOX_DEFAULT_MFG", "DEFAULT", "MANUFACTURING"];
  const [header] = readHeader(scope.pass, at, {}, { known });
  const body = readBody(scope, "endcheckbox", { kind: "number", minimum: 0n, maximum: 1n }, header.flags);
  return { kind: "checkbox", ...questionBase(scope, header, body, integerWidth(header) ?? 8) };
}

export function readAction(scope: Scope, at: Token): PlainQuestion {
  const [header, own] = readHeader(scope.pass, at, { config: scope.pass.string });
  if (own.get("config")) scope.pass.cannotExpress("config of an action", at);
  const body = readBody(scope, "endaction", { kind: "reference" }, header.flags);
  return { kind: "action", ...questionBase(scope, header, body, 0) };
}

export function readNumeric(scope: Scope, at: Token): Numeric {
  const { integer } = scope.pass;
  const [header, own] = readHeader(scope.pass, at, { minimum: integer, maximum: integer, step: integer }, NUMBER_FLAGS);
  const { flags } = header;
  const withoutSign = flags.has("DISPLAY_UINT_HEX") ? "hex" : "unsigned";
  const display = flags.has("DISPLAY_INT_DEC") ? "signed" : withoutSign;
  const width = numberWidth(header);
  const [minimum, maximum, step] = [own.need("minimum"), own.need("maximum"), own.get("step") ?? 0n];

  const wrap = display === "signed" ? BigInt.asIntN : BigInt.asUintN;
  const misfit = [minimum, maximum, step].find((value) => wrap(width, value) !== value);
  if (misfit !== undefined) {
    throw fault(at, `${misfit} does not fit in ${width} ${display === "signed" ? "signed" : "unsigned"} bits`);
  }
  if (minimum > maximum) throw fault(at, `the minimum ${minimum} is above the maximum ${maximum}`);
  if (step < 0n) throw fault(at, "the step cannot be negative");

  const body = readBody(scope, "endnumeric", { kind: "number", minimum, maximum }, flags);
  const size = SIZES.find((bytes) => bytes * 8 >= width) ?? 8;
  return { kind: "numeric", ...questionBase(scope, header, body, width), size, display, minimum, maximum, step };
}

export function readOneOf(scope: Scope, at: Token): OneOf {
  const { integer } = scope.pass;
  // The range is allowed but says nothing: the options are the values.
  const [header] = readHeader(scope.pass, at, { minimum: integer, maximum: integer, step: integer }, NUMBER_FLAGS);
  const width = numberWidth(header);
  const body = readBody(scope, "endoneof", { kind: "choice", width }, header.flags);
  return { kind: "oneof", ...questionBase(scope, header, body, width), options: body.options };
}

export function readOrderedList(scope: Scope, at: Token): OrderedList {
  const unsupported = ["UNIQUE", "NOEMPTY"];
  const [header, own] = readHeader(scope.pass, at, { maxcontainers: scope.pass.uint8 }, { unsupported });
  const { type, path } = header.storage ?? {};
  const array = type?.kind === "array" && type.element.kind === "scalar" ? type : undefined;
  if (type && !array) throw fault(at, `orderedlist needs an array of integers, and ${path?.text} is not one`);

  const maxItems = array ? (own.get("maxcontainers") ?? Math.min(array.length, MOST_ITEMS)) : own.need("maxcontainers");
  if (array && maxItems > array.length) throw fault(at, `${path?.text} holds ${array.length} items, not ${maxItems}`);
  const width = array?.element.width ?? 8;
  const body = readBody(scope, "endlist", { kind: "list", width }, header.flags);
  const base = questionBase(scope, header, body, maxItems * width);
  return { kind: "orderedlist", ...base, options: body.options, maxItems, itemSize: width / 8 };
}

export function readTextQuestion(scope: Scope, at: Token, kind: TextQuestion["kind"]): TextQuestion {
  const { pass } = scope;
  const sizes = { minsize: pass.uint16, maxsize: pass.uint16, encoding: pass.uint16 };
  const [header, own] = readHeader(pass, at, sizes, { unsupported: ["MULTI_LINE"] });
  if (own.get("encoding")) pass.cannotExpress("encoding", at);
  const [minSize, maxSize] = [own.need("minsize"), own.need("maxsize")];
  if (minSize > maxSize) throw fault(at, `minsize ${minSize} is above maxsize ${maxSize}`);

  const { type, path } = header.storage ?? {};
  if (type && maxSize * 16 > type.width) {
    throw fault(at, `${path?.text} holds ${Math.floor(type.width / 16)} characters, not ${maxSize}`);
  }
  const body = readBody(scope, `end${kind}`, { kind: "string" }, header.flags);
  return { kind, ...questionBase(scope, header, body, maxSize * 16), minSize, maxSize };
}

export function readGoto(scope: Scope, at: Token): Goto {
  const { pass } = scope;
  const { cursor } = pass;
  const direct = cursor.peek(1).text === "=" ? undefined : pass.uint16();
  if (direct !== undefined) cursor.expect(",");
  const [header, own] = readHeader(pass, at, {
    devicepath: pass.string,
    formsetguid: pass.guid,
    formid: pass.uint16,
    question: () => {
      if (cursor.peek().kind !== "name") return pass.uint16();
      const name = cursor.next();
      return pass.symbols?.idOf(name) ?? 0;
    },
  });
  if (own.get("devicepath")) pass.cannotExpress("goto by device path", at);
  if (header.storage) pass.cannotExpress("goto whose target is stored", at);

  const body = readBody(scope, ";", { kind: "reference" }, header.flags);
  // In IFR a target of zero means none.
  const target = optional({
    formSet: own.get("formsetguid")?.replace(/^[0-]+$/, ""),
    form: direct || own.get("formid") || undefined,
    question: own.get("question") || undefined,
  });
  return { kind: "goto", ...questionBase(scope, { ...header, storage: undefined }, body, 0), ...target };
}

/** What all questions have: a name, an id, storage, a prompt and flags. */
import type { QuestionBase, StringId } from "../model.ts";
import { Attributes } from "./attributes.ts";
import type { Scope } from "./clauses.ts";
import { fault, type Token } from "./lexer.ts";
import type { Pass } from "./pass.ts";
import { type Body, QUESTION_FLAGS } from "./question-body.ts";
import { optional } from "./records.ts";
import { readPath, type Storage } from "./stores.ts";
import type { QuestionSymbol } from "./symbols.ts";

interface HeaderValues {
  name: Token;
  varid: Storage;
  questionid: number;
  key: number;
  prompt: StringId;
  help: StringId;
  flags: Set<string>;
}

export interface Header {
  readonly at: Token;
  readonly id?: number;
  readonly name?: string;
  readonly storage?: Storage;
  readonly prompt: StringId;
  readonly help: StringId;
  readonly flags: ReadonlySet<string>;
}

/** The flags that one kind of question has beside the common ones. */
interface OwnFlags {
  readonly known?: readonly string[];
  readonly unsupported?: readonly string[];
}

export function readQuestionFlags(pass: Pass, { known = [], unsupported = [] }: OwnFlags = {}): Set<string> {
  return pass.flags({
    known: [...QUESTION_FLAGS.known, ...known],
    unsupported: [...QUESTION_FLAGS.unsupported, ...unsupported],
  });
}

/** Reads the common attributes and the question's `own`. */
export function readHeader<Own>(
  pass: Pass,
  at: Token,
  own: { readonly [Name in keyof Own]: () => Own[Name] },
  flags?: OwnFlags,
): [Header, Attributes<Own>] {
  const attributes: unknown = new Attributes<HeaderValues>(pass.cursor, at, {
    name: pass.name,
    varid: () => pass.stores.resolve(readPath(pass.cursor)),
    questionid: pass.uint16,
    key: pass.uint16,
    prompt: pass.string,
    help: pass.string,
    flags: () => readQuestionFlags(pass, flags),
    ...own,
  });
  const common = attributes as Attributes<HeaderValues>;
  const header = {
    at,
    id: common.get("key") || common.get("questionid"),
    name: common.get("name")?.text,
    storage: common.get("varid"),
    prompt: common.need("prompt"),
    help: common.need("help"),
    flags: common.get("flags") ?? new Set<string>(),
  };
  return [header, attributes as Attributes<Own>];
}

/** The width in bits of the integer that the question is bound to, if its storage has a type. */
export function integerWidth({ at, storage }: Header): number | undefined {
  if (!storage?.type || storage.type.kind === "scalar") return storage?.type?.width;
  throw fault(at, `${at.text} needs an integer, and ${storage.path.text} is not one`);
}

/**
 * Declares the question and gives its common fields.
 * @param width In bits. A value in a name-value store has no width but its question's.
 */
export function questionBase(
  { pass, conditions }: Scope,
  { at, id, name, storage, prompt, help }: Header,
  body: Pick<Body, "flags"> & Partial<Body>,
  width: number,
  parts?: QuestionSymbol["parts"],
): QuestionBase {
  const { flags, locked, defaults, checks, value } = body;
  return {
    id: pass.declare({ at, id, name, member: storage?.key, parts }),
    prompt,
    ...optional({
      help,
      name,
      slot: storage && (storage.type ? storage.slot : { ...storage.slot, width }),
      callback: flags.has("INTERACTIVE"),
      resetRequired: flags.has("RESET_REQUIRED"),
      readOnly: flags.has("READ_ONLY"),
      conditions,
      locked,
      defaults,
      checks,
      value,
    }),
  };
}

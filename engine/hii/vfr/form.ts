import type { Banner, Form, Label, Statement } from "../model.ts";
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
import { readDateOrTime } from "./date-time.ts";
import type { Token } from "./lexer.ts";
import type { Pass, Reader, Readers } from "./pass.ts";
import { questionBase, readQuestionFlags } from "./question-header.ts";
import {
  readAction,
  readCheckbox,
  readGoto,
  readNumeric,
  readOneOf,
  readOrderedList,
  readTextQuestion,
} from "./questions.ts";
import { optional } from "./records.ts";

/** A form while it is being read. */
interface Draft {
  readonly items: (Statement | Label)[];
  readonly banners: Banner[];
  modal?: boolean;
  locked?: boolean;
}

function readText(scope: Scope, at: Token): Statement {
  const { pass, conditions } = scope;
  const readers = { help: pass.string, text: pass.string, flags: () => readQuestionFlags(pass), key: pass.uint16 };
  const attributes = new Attributes(pass.cursor, at, readers, { text: 2 });
  const { locked } = readTags(pass);
  pass.cursor.expect(";");

  const [prompt, help, second] = [attributes.need("text"), attributes.need("help"), attributes.all("text")[1]];
  const flags = attributes.get("flags");
  if (!flags?.has("INTERACTIVE")) return { kind: "text", prompt, ...optional({ help, second, conditions, locked }) };
  if (second) pass.cannotExpress("second text of an interactive text", at);
  const header = { at, id: attributes.get("key"), prompt, help, flags };
  return { kind: "action", ...questionBase(scope, header, { flags, locked }, 0) };
}

function readResetButton({ pass, conditions }: Scope, at: Token): Statement {
  const attributes = new Attributes(pass.cursor, at, {
    defaultstore: pass.name,
    prompt: pass.string,
    help: pass.string,
  });
  const { locked } = readTags(pass);
  pass.cursor.expect("endresetbutton", ";");
  return {
    kind: "resetbutton",
    prompt: attributes.need("prompt"),
    defaultStore: pass.stores.defaultStore(attributes.need("defaultstore")),
    ...optional({ help: attributes.need("help"), conditions, locked }),
  };
}

/** Stops where the statements in its scope begin, or at its semicolon. */
function readSubtitle({ pass, conditions }: Scope, at: Token): Statement {
  const flags = (): Set<string> => pass.flags({ known: [], unsupported: ["HORIZONTAL"] });
  const prompt = new Attributes(pass.cursor, at, { text: pass.string, flags }).need("text");
  return { kind: "subtitle", prompt, ...optional({ conditions, ...readTags(pass) }) };
}

function readBanner(pass: Pass, at: Token): Banner[] {
  const { cursor } = pass;
  cursor.accept(",");
  const attributes = new Attributes(cursor, at, { title: pass.string, timeout: pass.uint16 });
  if (attributes.get("timeout") !== undefined) {
    pass.cannotExpress("timeout of a banner", at);
    return [];
  }
  const line = cursor.enclosed("line", pass.uint16, ",");
  cursor.expect("align");
  return [{ text: attributes.need("title"), line, align: cursor.oneOf(["left", "center", "right"], "an alignment") }];
}

const STATEMENTS: Readonly<Record<string, (scope: Scope, keyword: Token) => Statement>> = {
  text: readText,
  goto: readGoto,
  resetbutton: readResetButton,
  checkbox: readCheckbox,
  action: readAction,
  numeric: readNumeric,
  oneof: readOneOf,
  orderedlist: readOrderedList,
  string: (scope, at) => readTextQuestion(scope, at, "string"),
  password: (scope, at) => readTextQuestion(scope, at, "password"),
  date: (scope, at) => readDateOrTime(scope, at, "date"),
  time: (scope, at) => readDateOrTime(scope, at, "time"),
};

/** Reads up to and including `end` and its semicolon. */
function readItems(scope: Scope, draft: Draft, end: string, nested = false): void {
  const { pass, expressions, conditions } = scope;
  const { cursor } = pass;
  const add = (statement: Statement): number => draft.items.push({ ...statement, ...optional({ nested }) });
  const terminated = (read: Reader) => (keyword: Token) => {
    read(keyword);
    cursor.expect(";");
  };
  const statements: Readers = Object.fromEntries(
    Object.entries(STATEMENTS).map(([word, read]) => [word, (keyword: Token) => add(read(scope, keyword))]),
  );

  pass.block(end, {
    ...statements,
    ...conditionReaders(scope, (inner) => readItems(inner, draft, "endif", nested)),
    subtitle: (keyword) => {
      add(readSubtitle(scope, keyword));
      if (!cursor.accept(";")) readItems(scope, draft, "endsubtitle", true);
    },
    label: terminated(() => draft.items.push({ kind: "label", number: pass.uint16(), ...optional({ conditions }) })),
    banner: terminated((keyword) => draft.banners.push(...readBanner(pass, keyword))),
    modal: terminated(() => Object.assign(draft, { modal: true })),
    locked: terminated(() => Object.assign(draft, { locked: true })),
    rule: terminated(() => {
      const name = cursor.name();
      cursor.enclosed(",", () => expressions.defineRule(name), "endrule");
    }),
    inconsistentif: (keyword) => {
      pass.cannotExpress("inconsistentif outside a question", keyword);
      readCheck(scope, keyword, "inconsistent");
    },
    image: terminated((keyword) => skipImage(pass, keyword)),
    refreshguid: terminated((keyword) => skipRefreshGuid(pass, keyword)),
    guidop: (keyword) => skipGuidOp(pass, keyword),
  });
  cursor.expect(";");
}

/** A form map takes the title of its first method. */
function readMapTitle(pass: Pass): string {
  const { cursor } = pass;
  const titles: string[] = [];
  while (cursor.accept("maptitle")) {
    titles.push(cursor.enclosed("=", pass.string, ";"));
    cursor.expect("mapguid");
    cursor.enclosed("=", pass.guid, ";");
  }
  return titles[0] ?? "";
}

/** Reads a `form` or a `formmap`. The conditions around it are the form's, and its statements do not repeat them. */
export function readForm(scope: Scope, at: Token): Form {
  const { pass, conditions } = scope;
  const attributes = new Attributes(pass.cursor, at, { formid: pass.uint16, title: pass.string });
  const id = attributes.need("formid");
  const title = at.text === "formmap" ? readMapTitle(pass) : attributes.need("title");
  if (at.text === "form") pass.cursor.expect(";");

  const draft: Draft = { items: [], banners: [] };
  readItems({ ...scope, conditions: [] }, draft, "endform");
  const { items, ...rest } = draft;
  return { id, title, ...optional({ conditions, ...rest }), items };
}

import { constant, type DateOrTime, STANDARD_DEFAULTS } from "../model.ts";
import { Attributes } from "./attributes.ts";
import type { Scope } from "./clauses.ts";
import { fault, type Token } from "./lexer.ts";
import { readBody } from "./question-body.ts";
import { questionBase, readHeader, readQuestionFlags } from "./question-header.ts";
import { readPath } from "./stores.ts";
import { DATE, TIME } from "./types.ts";

type Kind = DateOrTime["kind"];

interface Part {
  readonly name: string;
  readonly offset: number;
  readonly width: number;
}

const TYPES = { date: DATE, time: TIME };

function partsOf(kind: Kind): Part[] {
  return [...TYPES[kind].members].map(([name, { offset, type }]) => ({ name, offset, width: type.width }));
}

function flagsOf(kind: Kind): { known: string[]; unsupported: string[] } {
  const hiding = partsOf(kind).map(({ name }) => `${name.toUpperCase()}_SUPPRESS`);
  return { known: ["STORAGE_NORMAL", "STORAGE_TIME"], unsupported: ["STORAGE_WAKEUP", ...hiding] };
}

function readWhole(scope: Scope, at: Token, kind: Kind): DateOrTime {
  const [header] = readHeader(scope.pass, at, {}, flagsOf(kind));
  const { name, flags } = header;
  const { width } = TYPES[kind];
  const storage = flags.has("STORAGE_TIME") ? undefined : header.storage;
  if (storage?.type && storage.type.width !== width) {
    throw fault(at, `${kind} needs an EFI_HII_${kind.toUpperCase()}, and ${storage.path.text} is not one`);
  }
  const parts = new Map(name ? partsOf(kind).map((part) => [`${name}.${part.name}`, part]) : []);
  const body = readBody(scope, `end${kind}`, { kind }, flags);
  return { kind, ...questionBase(scope, { ...header, storage }, body, width, parts) };
}

/** The older syntax describes each part as a number. It always edits the clock: a `varid` only names its part. */
function readByParts(scope: Scope, at: Token, kind: Kind): DateOrTime {
  const { pass } = scope;
  const { cursor } = pass;
  const described = partsOf(kind).map((part) => {
    const keyword = cursor.peek();
    cursor.expect(part.name.toLowerCase());
    const attributes = new Attributes(cursor, keyword, {
      varid: () => readPath(cursor).text,
      prompt: pass.string,
      help: pass.string,
      minimum: pass.uint16,
      maximum: pass.uint16,
      step: pass.uint16,
      default: part.width === 8 ? pass.uint8 : pass.uint16,
      flags: () => readQuestionFlags(pass, flagsOf(kind)),
    });
    return { part, attributes, prompt: attributes.need("prompt"), help: attributes.need("help") };
  });

  const flags = new Set(described.flatMap(({ attributes }) => [...(attributes.get("flags") ?? [])]));
  const body = readBody(scope, `end${kind}`, { kind }, flags);
  if (described.some(({ attributes }) => attributes.get("default") !== undefined)) {
    const value = described.reduce(
      (sum, { part, attributes }) => sum + (attributes.get("default") ?? 0) * 2 ** part.offset,
      0,
    );
    body.defaults.push({ store: STANDARD_DEFAULTS, value: constant(BigInt(value)) });
  }
  const parts = new Map(described.map(({ part, attributes }) => [attributes.need("varid"), part]));
  const { prompt = "", help = "" } = described[0] ?? {};
  return { kind, ...questionBase(scope, { at, prompt, help, flags }, body, TYPES[kind].width, parts) };
}

export function readDateOrTime(scope: Scope, at: Token, kind: Kind): DateOrTime {
  const byParts = scope.pass.cursor.at(kind === "date" ? "year" : "hour");
  return (byParts ? readByParts : readWhole)(scope, at, kind);
}

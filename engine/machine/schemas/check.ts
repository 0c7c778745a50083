/** Holds users' data to a schema, and says where it is wrong. Only code that reads a file imports this folder. */
import * as z from "zod";
import { InputError, type Place } from "../../efi/input-error.ts";
import { didYouMean } from "../../efi/suggest.ts";

export type Path = readonly (string | number)[];

/** Finds where a field stands in its file. */
export type Locate = (path: Path) => Place | undefined;

/** Of a field's name, in a message. */
const SHOWN_LENGTH = 60;

type JsonSchema = z.core.JSONSchema.JSONSchema;

/** Letter case does not tell fields apart, and neither of two values is more likely to be the one that was meant. */
export function givenTwice(field: string, firstLine: number, place: Place): InputError {
  return new InputError(
    `"${field.slice(0, SHOWN_LENGTH)}" is given twice, first on line ${firstLine}; remove one`,
    place,
  );
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** Of a union, the object that is among its options. */
function objectIn(schema: JsonSchema | undefined): JsonSchema | undefined {
  return schema?.anyOf?.find(({ properties }) => properties) ?? schema;
}

function subschema(schema: JsonSchema | undefined, key: string | number): JsonSchema | undefined {
  const found = typeof key === "number" ? schema?.items : schema?.properties?.[key];
  return isObject(found) ? objectIn(found) : undefined;
}

/** Field names and fixed words, whatever their letter case, as the schema spells them. */
function respell(value: unknown, schema: JsonSchema | undefined): unknown {
  const like = (word: string, known: readonly unknown[] = []): unknown =>
    known.find((each) => String(each).toLowerCase() === word.trim().toLowerCase()) ?? word;
  if (!schema) return value;
  if (typeof value === "string") return like(value, schema.enum);
  if (Array.isArray(value)) return value.map((item) => respell(item, subschema(schema, 0)));
  if (!isObject(value)) return value;
  const entries = Object.entries(value).map(
    ([key, item]) => [String(like(key, Object.keys(schema.properties ?? {}))), item] as const,
  );
  return Object.fromEntries(entries.map(([key, item]) => [key, respell(item, subschema(schema, key))]));
}

function pathText(path: Path): string {
  const parts = path.map((part) => (typeof part === "number" ? `[${part}]` : `.${part.slice(0, SHOWN_LENGTH)}`));
  return parts.join("").replace(/^\./, "");
}

function explain(issue: z.core.$ZodIssue, schema: JsonSchema): { path: Path; reason: string } {
  const path = issue.path as Path;
  // Where an object is one option of a union, an object that was given is best judged as that.
  const asObject = issue.code === "invalid_union" && isObject(issue.input) ? issue.errors.flat() : [];
  const inner = asObject.find(({ code, path }) => code === "unrecognized_keys" || path.length > 0);
  if (inner) return explain({ ...inner, path: [...issue.path, ...inner.path] }, schema);
  if (issue.code === "unrecognized_keys") {
    const [key = ""] = issue.keys;
    const known = Object.keys(path.reduce<JsonSchema | undefined>(subschema, schema)?.properties ?? {});
    return { path: [...path, key], reason: `there is no such field${didYouMean(key, known)}` };
  }
  if (issue.input === undefined && issue.code !== "custom") return { path, reason: "this field is missing" };
  if (issue.code === "invalid_value") return { path, reason: `must be one of ${issue.values.join(", ")}` };
  return { path, reason: issue.message.replace(/^(Invalid input|Too big|Too small): /, "") };
}

/** Throws an InputError that names the first bad field by its path. */
export function check<T>(schema: z.ZodType<T>, value: unknown, locate: Locate = () => undefined, prefix = ""): T {
  const described = z.toJSONSchema(schema, { io: "input", unrepresentable: "any" });
  const result = schema.safeParse(respell(value, described), { reportInput: true });
  if (result.success) return result.data;
  // A misspelt field also shows up as a missing one, and the spelling is the better clue.
  const { issues } = result.error;
  const issue = issues.find(({ code }) => code === "unrecognized_keys") ?? issues[0];
  const { path, reason } = issue ? explain(issue, described) : { path: [], reason: "is not valid" };
  throw new InputError(prefix + (path.length > 0 ? `${pathText(path)}: ${reason}` : reason), locate(path));
}

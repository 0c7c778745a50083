/** The condition `event TYPE FIELD=VALUE…`. */
import { didYouMean } from "../../efi/suggest.ts";
import type { MachineEvent } from "../../machine/events.ts";
import type { Words } from "../script/words.ts";
import { EVENT_FIELDS, FIELD_NAMES } from "./event-fields.ts";
import type { LessonData } from "./schema.ts";

export interface Scope extends Pick<LessonData, "caller" | "closing"> {
  /** The names that the lesson's machine can come to have. */
  readonly drives: readonly string[];
  /** Reports a condition that can be read, but that can never hold. */
  neverMatches(reason: string): void;
}

const TYPES = Object.keys(EVENT_FIELDS) as MachineEvent["type"][];

function objectionTo(
  type: MachineEvent["type"],
  field: string,
  value: string,
  drives: readonly string[],
): string | undefined {
  const fields = EVENT_FIELDS[type];
  const values = fields[field];
  if (!values) return `the event ${type} has no field "${field}"; it has ${Object.keys(fields).join(", ") || "none"}`;
  if (values === "any text") return undefined;
  if (values === "a number")
    return /^(0|[1-9]\d*)$/.test(value) ? undefined : `${field} is a number, and never "${value}"`;
  const known = values === "a drive" ? drives : values;
  if (known.some((each) => each.toLowerCase() === value.toLowerCase())) return undefined;
  return `the ${field} of the event ${type} is never "${value}"${didYouMean(value, known)}`;
}

export function readEventTest(words: Words, scope: Scope): (event: MachineEvent) => boolean {
  const type = words.keyword("event", TYPES);
  const pairs = words.done ? [] : words.rest(() => words.text("a field"));
  const wanted = pairs.map((pair) => {
    const [, name = "", written = ""] =
      /^(\w+)=(.*)$/.exec(pair) ?? words.fail(`write a field as name=value, not "${pair}"`);
    const field = words.match(name, "field", FIELD_NAMES);
    const value = written.replace(/^["'“‘](.*)["'”’]$/, "$1");
    const objection = objectionTo(type, field, value, scope.drives);
    if (objection) scope.neverMatches(objection);
    return `${field}=${value}`.toLowerCase();
  });
  return (event) => {
    if (event.type !== type) return false;
    const own = Object.entries(event).map(([name, value]) => `${name}=${value}`.toLowerCase());
    return wanted.every((pair) => own.includes(pair));
  };
}

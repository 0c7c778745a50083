/** Any event, by its own property names, so that one that is added later needs no decoder to be seen. */
import { type Field, nested, opaque } from "./fields.ts";

const SECRET_NAME = /pass(word|phrase)|secret|credential|[pm]sid|^(pin|data|key|auth)$|Pin|Key$/i;

function inWords(identifier: string): string {
  const words = identifier
    .replace(/([a-z])([A-Z])/g, "$1 $2")
    .replaceAll("-", " ")
    .toLowerCase();
  return words.charAt(0).toUpperCase() + words.slice(1);
}

function fieldsOf(key: string, value: unknown, withinSecret: boolean): Field[] {
  const name = inWords(key);
  const secret = withinSecret || SECRET_NAME.test(key);
  if (value === undefined) return [];
  if (value instanceof Uint8Array) return [opaque(name, value, secret)];
  if (typeof value === "boolean") return [{ name, value: value ? "yes" : "no" }];
  if (typeof value !== "object" || value === null) return [{ name, value: String(value), secret }];
  const members = Object.entries(value).flatMap(([inner, each]) => fieldsOf(inner, each, secret));
  return [{ name, value: "" }, ...nested(members)];
}

export function genericFields({ type: _, ...properties }: { readonly type: string }): Field[] {
  return Object.entries(properties).flatMap(([key, value]) => fieldsOf(key, value, false));
}

/** Such as `Attempt failed: tries left 4`. No secret is part of it. */
export function genericText(event: { readonly type: string }): string {
  const facts = genericFields(event)
    .filter(({ name, value, secret, bytes, depth }) => value && name !== "Drive" && !secret && !bytes && !depth)
    .map(({ name, value }) => `${name.toLowerCase()} ${value}`);
  return inWords(event.type) + (facts.length > 0 ? `: ${facts.join(", ")}` : "");
}

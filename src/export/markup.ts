/** Builds HTML and SVG. Only `markup` makes a Markup, so whatever else is put into one stays text. */
import { harmless } from "../../engine/efi/text.ts";

class Markup {
  constructor(readonly source: string) {}
}

export type { Markup };

type Content = Markup | string | number | undefined | readonly Content[];

const ENTITIES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

/** XML 1.0, 2.2: these are not characters, and one of them would make a whole picture unreadable. */
const NOT_XML = /[\p{Cs}\ufffe\uffff]/gu;

function sourceOf(content: Content): string {
  if (content instanceof Markup) return content.source;
  if (typeof content === "object") return content.map(sourceOf).join("");
  return harmless(String(content ?? ""))
    .replace(NOT_XML, "\ufffd")
    .replace(/[&<>"]/g, (char) => ENTITIES[char] ?? char);
}

export function markup(template: TemplateStringsArray, ...contents: Content[]): Markup {
  return new Markup(template.map((part, i) => part + sourceOf(contents[i])).join(""));
}

/** The timeline as text, for `postlock run --trace`. */
import { movesSectors } from "../../machine/analyser.ts";
import type { MachineEvent } from "../../machine/events.ts";
import { detailOf, GUTTER_WIDTH, type ShownField, type ShownSection } from "./detail.ts";
import { type Group, headline, Timeline } from "./timeline.ts";

function fieldLines({ gutter, label, value }: ShownField, gutterWidth: number): string[] {
  const text = value.split("\n").map((part, i) => (i === 0 ? label : " ".repeat(label.length)) + part);
  return Array.from({ length: Math.max(gutter.length, text.length) }, (_, i) =>
    `      ${(gutter[i] ?? "").padEnd(gutterWidth)}${text[i] ?? ""}`.trimEnd(),
  );
}

function sectionLines({ title, hasBytes, fields }: ShownSection): string[] {
  return [`    ${title}`, ...fields.flatMap((field) => fieldLines(field, hasBytes ? GUTTER_WIDTH : 0))];
}

export class Tracer {
  readonly #timeline = new Timeline();
  #group: Group | undefined;

  constructor(private readonly reveal: boolean) {}

  linesFor(event: MachineEvent): string[] {
    const entry = this.#timeline.add(event);
    if (!entry) return [];
    const heading = entry.group === this.#group ? [] : [...(this.#group ? [""] : []), `== ${entry.group.title} ==`];
    this.#group = entry.group;
    // The sectors of every mounted file system would bury the rest.
    const brief = event.type === "power" || (event.type === "command" && movesSectors(event.transfer));
    const detail = brief ? [] : detailOf(event, this.reveal).flatMap(sectionLines);
    return [...heading, `  ${headline(entry, this.reveal)}`, ...detail];
  }
}

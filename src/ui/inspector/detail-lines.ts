import type { Line } from "../../../components/scene.ts";
import { detailOf, GUTTER_WIDTH, type ShownField } from "../../../engine/training/inspector/detail.ts";
import { ataDiagram, type Standing, statusWords } from "../../../engine/training/inspector/diagram.ts";
import { type Entry, headline } from "../../../engine/training/inspector/timeline.ts";
import { clipped, EMPTY, line, paragraph, piece } from "../lines.ts";

const DIAGRAM_TONES = { transition: "dim", state: "plain", present: "selected" } as const;
const NARROWEST_VALUE = 20;

function fieldLines({ gutter, label, value, secret }: ShownField, gutterWidth: number, width: number): Line[] {
  const room = width - gutterWidth;
  const tone = secret ? "warning" : "plain";
  const name = line(label, "accent");
  const fits = label.length + Math.min(value.length, NARROWEST_VALUE) <= room;
  const text = fits
    ? paragraph(value, room, tone, name)
    : [clipped(name, room), ...paragraph(value, room, tone, line("  "))];
  return Array.from({ length: Math.max(gutter.length, text.length) }, (_, i) => [
    piece((gutter[i] ?? "").padEnd(gutterWidth), secret ? "warning" : "dim"),
    ...(text[i] ?? EMPTY),
  ]);
}

export function detailLines(entry: Entry, width: number, reveal: boolean): Line[] {
  return [
    ...paragraph(headline(entry, reveal), width, entry.outcome === "failed" ? "bad" : "plain"),
    ...detailOf(entry.event, reveal).flatMap(({ title, hasBytes, fields }) => [
      EMPTY,
      line(title, "heading"),
      ...fields.flatMap((field) => fieldLines(field, hasBytes ? GUTTER_WIDTH : 0, width)),
    ]),
  ];
}

/** One line of status above the diagram. */
export function diagramLines(status: Standing | undefined): Line[] {
  const words = status
    ? [
        piece(statusWords(status), status.locked ? "bad" : "good"),
        piece(status.ata ? "" : "; ATA Security is not in use", "dim"),
      ]
    : line("A drive's state shows here after each of its commands.", "dim");
  return [
    words,
    ...ataDiagram(status?.ata?.state).map((row) => row.map(({ text, kind }) => piece(text, DIAGRAM_TONES[kind]))),
  ];
}

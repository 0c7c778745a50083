/** A class report for a spreadsheet: RFC 4180, with the byte-order mark by which Excel knows UTF-8. */
import { harmless } from "../../engine/efi/text.ts";
import type { ClassReport } from "../../engine/training/course/report.ts";
import { type Cell, causeRows, notesOf, traineeRows } from "./class-table.ts";

/** What a spreadsheet would take for a formula, a number, a truth value or a date. Quotes do not stop it. */
const NOT_TEXT = /^(?:\P{L}|(?:true|false)$|(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)\p{L}*[ ./-]*\d)/iu;

/** Where the list separator is a semicolon, Excel starts a new cell after one, inside quotes or not. */
const FORMULA_AFTER_SEMICOLON = /;(?=[\s"]*[=+@-])/g;

function field(cell: Cell): string {
  if (typeof cell === "number" || cell === "") return String(cell);
  const text = harmless(cell).replace(FORMULA_AFTER_SEMICOLON, ";'");
  return `"${NOT_TEXT.test(text) ? "'" : ""}${text.replaceAll('"', '""')}"`;
}

/** Every row is as wide as the widest, which strict readers insist on. */
export function classCsv(report: ClassReport): string {
  const notes = notesOf(report).map(([heading, list]) => [heading, ...list].map((text) => [text]));
  const under = [causeRows(report), ...notes].filter(({ length }) => length > 0);
  const rows = [...traineeRows(report), ...under.flatMap((block) => [[], ...block])];
  const width = Math.max(...rows.map(({ length }) => length));
  const lines = rows.map((row) => Array.from({ length: width }, (_, i) => field(row[i] ?? "")).join(","));
  return `\ufeff${lines.join("\r\n")}\r\n`;
}

import type { Span } from "../../efi/view.ts";
import type { StringTable } from "../strings.ts";
import { FOOTER_Y, THEME } from "./geometry.ts";
import type { Page, Row } from "./page.ts";

/** String ids for the footer's three columns. */
type Line = readonly [string, string, string];

const COLUMNS = [2, 26, 52] as const;

function browsing(page: Page, row: Row | undefined): [Line, Line] {
  const kind = row?.statement.kind;
  const adjusts = row?.fields.some((field) => field.step !== 0n);
  const passive = kind === undefined || kind === "text" || kind === "subtitle";
  return [
    [adjusts ? "ADJUST" : "", page.editable ? "DEFAULTS_KEY" : "", page.editable ? "SAVE_KEY" : ""],
    [row ? "MOVE" : "", passive ? "" : kind === "checkbox" ? "TOGGLE" : "SELECT", page.frontPage ? "" : "EXIT"],
  ];
}

function editing({ statement: { kind }, fields: [field] }: Row): [Line, Line] {
  const digits = field ? (field.radix === 16 ? "HEXADECIMAL" : "DECIMAL") : "";
  return [
    kind === "orderedlist" ? ["MOVE_UP", "", "MOVE_DOWN"] : ["", digits, ""],
    [kind === "oneof" || kind === "orderedlist" ? "MOVE" : "", "COMPLETE", "EXIT_ENTRY"],
  ];
}

/** The footer's two lines. They follow the cursor's row even where that row is greyed out. */
export function keyHints(page: Page, row: Row | undefined, isEditing: boolean, strings: StringTable): Span[] {
  const arrows = row && row.fields.length > 1 ? "↑↓→←" : "↑↓";
  return (row && isEditing ? editing(row) : browsing(page, row)).flatMap((line, i) =>
    line.map((id, column) => ({
      x: COLUMNS[column] ?? 0,
      y: FOOTER_Y + 1 + i,
      text: (id === "MOVE" ? arrows : "") + strings.get(id),
      style: THEME.keys,
    })),
  );
}

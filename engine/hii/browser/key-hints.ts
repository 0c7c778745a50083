import type { Key } from "../../efi/keys.ts";
import type { KeyHint } from "../../efi/screen-model.ts";
import type { StringTable } from "../strings.ts";
import type { Page, Row } from "./page.ts";

/** String ids for the footer's three columns. */
type Line = readonly [string, string, string];

const KEYS: Readonly<Partial<Record<string, Key>>> = {
  DEFAULTS_KEY: "F9",
  SAVE_KEY: "F10",
  TOGGLE: " ",
  SELECT: "Enter",
  COMPLETE: "Enter",
  EXIT: "Esc",
  EXIT_ENTRY: "Esc",
};

function browsing(page: Page, row: Row | undefined): [Line, Line] {
  const kind = row?.statement.kind;
  const adjusts = row?.fields.some((field) => field.step !== 0n);
  const passive = kind === undefined || kind === "text" || kind === "subtitle";
  const choose = kind === "checkbox" ? "TOGGLE" : "SELECT";
  return [
    [adjusts ? "ADJUST" : "", page.editable ? "DEFAULTS_KEY" : "", page.editable ? "SAVE_KEY" : ""],
    [row ? "MOVE" : "", passive ? "" : choose, page.frontPage ? "" : "EXIT"],
  ];
}

function editing({ statement: { kind }, fields: [field] }: Row): [Line, Line] {
  const digits = field?.radix === 16 ? "HEXADECIMAL" : "DECIMAL";
  return [
    kind === "orderedlist" ? ["MOVE_UP", "", "MOVE_DOWN"] : ["", field ? digits : "", ""],
    [kind === "oneof" || kind === "orderedlist" ? "MOVE" : "", "COMPLETE", "EXIT_ENTRY"],
  ];
}

/** The footer's two lines. They follow the cursor's row even where that row is greyed out. */
export function keyHints(page: Page, row: Row | undefined, isEditing: boolean, strings: StringTable): KeyHint[][] {
  const arrows = row && row.fields.length > 1 ? "↑↓→←" : "↑↓";
  return (row && isEditing ? editing(row) : browsing(page, row)).map((line) =>
    line.map((id) => ({ text: (id === "MOVE" ? arrows : "") + strings.get(id), key: KEYS[id] })),
  );
}

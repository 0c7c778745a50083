import { frame } from "../../efi/console.ts";
import { COLUMNS, type Layer, type Point, type Span, type Style, WHOLE_SCREEN } from "../../efi/view.ts";
import type { StringTable } from "../strings.ts";
import { ARROW_X, FOOTER_Y, LABEL_X, NESTED_INDENT, STATUS_Y, THEME, VALUE_X } from "./geometry.ts";
import { paintHelp } from "./help-pane.ts";
import { keyHints } from "./key-hints.ts";
import type { Page, Row } from "./page.ts";
import type { Position, Scroller } from "./scrolling.ts";

/** A page as it is being looked at. */
export interface Showing {
  readonly page: Page;
  readonly scroller: Scroller;
  readonly position: Position;
  /** Which part of a date or a time has the highlight. */
  readonly field: number;
  readonly helpPage: number;
  readonly editing?: boolean;
  readonly inputError?: boolean;
}

const BANNER_X = { left: 1, center: 26, right: 53 } as const;
const FRAME_ONLY_ROWS = [STATUS_Y, 23, 0, FOOTER_Y, 2];
const FRONT_PAGE_EMPTY_ROWS = [STATUS_Y, 23, FOOTER_Y, 0, 5];

function band(y: number, height: number, style: Style): Span[] {
  return Array.from({ length: height }, (_, i) => ({ x: 0, y: y + i, text: " ".repeat(COLUMNS), style }));
}

function paintSurround({ frontPage, banners, title }: Page): Span[] {
  const footer = band(FOOTER_Y, 5, THEME.keys);
  if (frontPage) {
    const lines = banners.map(({ text, line, align }) => ({
      x: BANNER_X[align],
      y: line,
      text,
      style: THEME.subtitle,
    }));
    return [...lines, ...footer];
  }
  return [
    ...band(1, 1, THEME.frame),
    { x: Math.max(1, Math.floor((COLUMNS - title.length - 1) / 2)), y: 1, text: title, style: THEME.frame },
    ...frame({ x: 0, y: 0, width: COLUMNS, height: 3 }, THEME.frame),
    ...footer,
    ...frame({ x: 0, y: FOOTER_Y, width: COLUMNS, height: 4 }, THEME.frame),
  ];
}

/** Where the highlighted field of the cursor's row starts. */
export function fieldOrigin({ page, scroller, position, field }: Showing): Point {
  const before = page.rows[position.cursor]?.fields.slice(0, field).flatMap((each) => each.parts) ?? [];
  const line = Math.max(0, scroller.start(position.cursor) - position.scroll);
  return { x: VALUE_X + before.join("").length, y: page.body.top + line };
}

function paintRow(row: Row, y: number, highlighted: boolean, showing: Showing): Span[] {
  const { statement, labelLines, valueLines, reasonLines, fields } = row;
  const plain = row.grayed ? THEME.grayed : statement.kind === "subtitle" ? THEME.subtitle : THEME.field;
  // A question's highlight is on its value. A text's is on its label, unless it has none.
  const onValue = valueLines.length > 0 && (statement.kind !== "text" || labelLines.length === 0);
  const x = LABEL_X + (statement.nested ? NESTED_INDENT : 0);
  const column = (lines: readonly string[], left: number, lit: boolean): Span[] =>
    lines.map((text, i) => ({ x: left, y: y + i, text, style: lit ? THEME.highlight : plain }));
  const litField = highlighted && fields.length > 1 ? fields[showing.field] : undefined;
  return [
    ...(statement.kind === "goto" && labelLines.length > 0
      ? [{ x: x - 2, y: Math.max(y, showing.page.body.top), text: "►", style: plain }]
      : []),
    ...column(labelLines, x, highlighted && !onValue),
    ...column(valueLines, VALUE_X, highlighted && onValue && !litField),
    ...reasonLines.map((text, i) => ({ x, y: y + row.height - reasonLines.length + i, text, style: THEME.reason })),
    ...(litField ? [{ ...fieldOrigin(showing), text: litField.parts.join(""), style: THEME.highlight }] : []),
  ];
}

function paintBody(showing: Showing): Span[] {
  const { page, scroller, position } = showing;
  const { top, lines } = page.body;
  const first = scroller.rowAt(position.scroll);
  const last = scroller.rowAt(position.scroll + lines - 1);
  const rows = page.rows.slice(first, last + 1).flatMap((row, i) => {
    const y = top + scroller.start(first + i) - position.scroll;
    return paintRow(row, y, first + i === position.cursor && row.selectable, showing);
  });
  // The arrows count whole rows: a row that is only partly hidden gets none.
  return [
    ...rows.filter(({ y }) => y >= top && y < top + lines),
    ...(first > 0 ? [{ x: ARROW_X, y: top - 1, text: "↑", style: THEME.arrow }] : []),
    ...(last < page.rows.length - 1 ? [{ x: ARROW_X, y: top + lines, text: "↓", style: THEME.arrow }] : []),
  ];
}

export function paintForm(showing: Showing, strings: StringTable): Layer {
  const { page, position, helpPage, editing = false } = showing;
  const row = page.rows[position.cursor];
  const error = { x: 26, y: STATUS_Y, text: showing.inputError ? "!!" : "", style: THEME.error };
  const changed = { x: 52, y: STATUS_Y, text: page.changed ? strings.get("CHANGED") : "", style: THEME.changed };
  let spans: Span[] | undefined;
  return {
    kind: "form",
    ...WHOLE_SCREEN,
    background: THEME.field,
    // Painted on demand, since nobody looks at the screens that a replay passes through.
    get spans(): Span[] {
      spans ??= [
        ...paintSurround(page),
        ...paintBody(showing),
        ...paintHelp(row, page.body, helpPage, strings),
        ...keyHints(page, row, editing, strings),
        error,
        changed,
      ];
      return spans;
    },
    get choices(): string[] {
      return page.rows.flatMap(({ selectable, label }) => (selectable ? label : []));
    },
    selected: row?.selectable ? row.label : undefined,
    spareRows: page.frontPage ? FRONT_PAGE_EMPTY_ROWS : FRAME_ONLY_ROWS,
    flag: `${error.text} ${changed.text}`.trim(),
  };
}

/** The help beside the form, in pages where it is too long. */
import { COLUMNS, type Span } from "../../efi/view.ts";
import type { StringTable } from "../strings.ts";
import { type Body, HELP_WIDTH, HELP_X, THEME } from "./geometry.ts";
import type { Row } from "./page.ts";
import { wrap } from "./wrap.ts";

function helpLines(row: Row | undefined): string[] {
  return row?.selectable ? wrap(row.help, HELP_WIDTH) : [];
}

/** The first page gives up one line to "More", and the others two. */
export function helpPageCount(row: Row | undefined, { lines }: Body): number {
  const { length } = helpLines(row);
  return length <= lines ? 1 : 1 + Math.ceil((length - (lines - 1)) / (lines - 2));
}

export function paintHelp(row: Row | undefined, body: Body, page: number, strings: StringTable): Span[] {
  const moreAbove = page > 0;
  const moreBelow = page < helpPageCount(row, body) - 1;
  const first = moreAbove ? page * (body.lines - 2) + 1 : 0;
  const top = body.top + Number(moreAbove);
  const more = (id: string, y: number): Span => {
    const text = strings.get(id);
    return { x: COLUMNS - text.length - 2, y, text, style: THEME.more };
  };
  return [
    ...helpLines(row)
      .slice(first, first + body.lines - Number(moreAbove) - Number(moreBelow))
      .map((text, i) => ({ x: HELP_X, y: top + i, text, style: THEME.help })),
    ...(moreAbove ? [more("MORE_ABOVE", body.top)] : []),
    ...(moreBelow ? [more("MORE_BELOW", body.top + body.lines - 1)] : []),
  ];
}

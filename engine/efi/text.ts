/** Letters, digits and signs that every terminal draws one cell wide, and the firmware's box and arrow glyphs. */
const NOT_ONE_CELL = /[^ -~\u00a0-\u00ac\u00ae-\u024f\u0370-\u0482\u2010-\u2027\u20ac\u2190-\u2193\u2500-\u25fc]/gu;

/** Text that is safe in a grid of cells: controls, wide and combining characters become a question mark. */
export function oneCellEach(text: string): string {
  return text.replace(NOT_ONE_CELL, "?");
}

export function isOneCellEach(text: string): boolean {
  return text.search(NOT_ONE_CELL) < 0;
}

/** Text that cannot steer a terminal. Line feeds stay; other controls and direction overrides are made visible. */
export function harmless(text: string): string {
  return text.replace(/(?!\n)[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu, (char) => (char === "\t" ? " " : "\ufffd"));
}

export function plural(count: number, one: string, many = `${one}s`): string {
  return `${count} ${count === 1 ? one : many}`;
}

/** Left-aligned columns. */
export function columns(rows: readonly (readonly string[])[], gap = " "): string[] {
  const widths = (rows[0] ?? []).map((_, column) => Math.max(...rows.map((row) => row[column]?.length ?? 0)));
  return rows.map((row) =>
    row
      .map((cell, column) => cell.padEnd(widths[column] ?? 0))
      .join(gap)
      .trimEnd(),
  );
}

/** A frame as SVG. Each glyph is placed by itself and lines are drawn, not set, so no font can break the grid. */
import type { Size } from "../../components/host.ts";
import { oneCellEach } from "../../engine/efi/text.ts";
import { COLUMNS } from "../../engine/efi/view.ts";
import { type Glyph, gridOf, PAPER, runsOf } from "./grid.ts";
import { type Markup, markup } from "./markup.ts";

const CELL = { width: 10, height: 20, baseline: 15 } as const;
const MARGIN = 10;
const FONTS = "ui-monospace, Menlo, Consolas, 'DejaVu Sans Mono', monospace";

/** Paths from the middle of a cell, ten units wide and twenty high. */
const LINES: Readonly<Record<string, string>> = {
  "─": "m-5 0h10",
  "│": "m0-10v20",
  "┌": "m5 0h-5v10",
  "┐": "m-5 0h5v10",
  "└": "m5 0h-5v-10",
  "┘": "m-5 0h5v-10",
  "├": "h5m-5-10v20",
  "┤": "h-5m5-10v20",
  "┬": "v10m-5-10h10",
  "┴": "v-10m-5 10h10",
  "┼": "m-5 0h10m-5-10v20",
  "╭": "m5 0q-5 0-5 5v5",
  "╮": "m-5 0q5 0 5 5v5",
  "╰": "m5 0q-5 0-5-5v-5",
  "╯": "m-5 0q5 0 5-5v-5",
};

const isLine = ({ text }: Glyph): boolean => Object.hasOwn(LINES, text);
const middleOf = ({ column, width }: Glyph): number => (column + width / 2) * CELL.width;

function backgrounds(row: readonly Glyph[], top: number): Markup[] {
  return runsOf(row, (a, b) => a.paper === b.paper)
    .filter(([{ paper }]) => paper !== PAPER)
    .map((run) => {
      const [{ column, paper }] = run;
      const width = run.reduce((sum, glyph) => sum + glyph.width, 0) * CELL.width;
      return markup`<rect x="${column * CELL.width}" y="${top}" width="${width}" height="${CELL.height}" fill="${paper}"/>`;
    });
}

function lines(row: readonly Glyph[], top: number): Markup[] {
  return runsOf(row.filter(isLine), (a, b) => a.ink === b.ink).map((run) => {
    const path = run.map((glyph) => `M${middleOf(glyph)} ${top + CELL.height / 2}${LINES[glyph.text]}`);
    return markup`<path stroke="${run[0].ink}" d="${path}"/>`;
  });
}

/** Viewers disagree on how a list of positions counts anything but simple characters, so the others stand alone. */
function inOnePhrase(a: Glyph, b: Glyph): boolean {
  const pair = a.text + b.text;
  return b.column === a.column + 1 && a.ink === b.ink && a.bold === b.bold && oneCellEach(pair) === pair;
}

function phrases(row: readonly Glyph[], top: number): Markup[] {
  const printed = (glyph: Glyph | undefined): boolean => glyph !== undefined && glyph.text !== " " && !isLine(glyph);
  const kept = row.filter(
    (glyph, i) => printed(glyph) || (!isLine(glyph) && printed(row[i - 1]) && printed(row[i + 1])),
  );
  return runsOf(kept, inOnePhrase).map((run) => {
    const [{ ink, bold }] = run;
    const weight = bold ? markup` font-weight="bold"` : undefined;
    const text = run.map((glyph) => glyph.text);
    // A space at the start of a phrase takes a position too, and must not be collapsed.
    return markup`<text x="${run.map(middleOf).join(" ")}" y="${top + CELL.baseline}" fill="${ink}"${weight} xml:space="preserve">${text}</text>`;
  });
}

/** Rows, each with its number, in three layers. */
function drawRows(rows: readonly (readonly [y: number, row: readonly Glyph[]])[]): Markup {
  const layer = (draw: (row: readonly Glyph[], top: number) => Markup[]): Markup[] =>
    rows.flatMap(([y, row]) => draw(row, y * CELL.height)).map((element) => markup`${element}\n`);
  return markup`<g shape-rendering="crispEdges">
${layer(backgrounds)}</g>
<g fill="none" stroke-width="1.5" stroke-linecap="square">
${layer(lines)}</g>
<g font-family="${FONTS}" font-size="16" text-anchor="middle">
${layer(phrases)}</g>
`;
}

function canvas({ columns, rows }: Size, label: string, content: Markup | readonly Markup[]): Markup {
  const [width, height] = [columns * CELL.width + 2 * MARGIN, rows * CELL.height + 2 * MARGIN];
  return markup`<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="${-MARGIN} ${-MARGIN} ${width} ${height}" role="img" aria-label="${label}">
<rect x="${-MARGIN}" y="${-MARGIN}" width="${width}" height="${height}" rx="8" fill="${PAPER}"/>
${content}</svg>
`;
}

function drawGrid(grid: readonly (readonly Glyph[])[], columns: number, label: string): Markup {
  return canvas({ columns, rows: grid.length }, label, drawRows([...grid.entries()]));
}

export interface Shot {
  readonly frame: string;
  readonly milliseconds: number;
}

/** Each row is drawn once, however many frames have it. A viewer that cannot animate shows the last frame. */
export function movingPicture(shots: readonly Shot[], size: Size, label: string): Markup {
  const frames = shots.map(({ frame }) => frame.split("\n"));
  let total = 0;
  const starts = shots.map(({ milliseconds }) => {
    total += milliseconds;
    return total - milliseconds;
  });
  const groups = Array.from({ length: size.rows }, (_, y) => {
    const texts = frames.map((rows) => rows[y] ?? "");
    return [...new Set(texts)].filter(Boolean).map((text) => {
      const states = texts.map((each) => (each === text ? "inline" : "none"));
      const changes = [...states.keys()].filter((i) => states[i] !== states[i - 1]);
      const times = changes.map((i) => ((starts[i] ?? 0) / total).toFixed(5));
      return markup`<g display="${states.at(-1)}"><animate attributeName="display" calcMode="discrete" dur="${total}ms" repeatCount="indefinite" keyTimes="${times.join(";")}" values="${changes.map((i) => states[i]).join(";")}"/>
${drawRows([[y, gridOf(text)[0] ?? []]])}</g>
`;
    });
  });
  return canvas(size, label, groups.flat());
}

export function picture(frame: string, columns: number, label: string): Markup {
  return drawGrid(gridOf(frame), columns, label);
}

/** Of a run of empty rows only one is left, and none at either end. Undefined if the whole frame is empty. */
export function croppedPicture(frame: string, columns: number, label: string): Markup | undefined {
  const grid = gridOf(frame);
  const isPrinted = (row: readonly Glyph[]): boolean => row.some(({ text }) => !" │".includes(text));
  const rows = grid
    .slice(grid.findIndex(isPrinted), grid.findLastIndex(isPrinted) + 1)
    .filter((row, y, all) => isPrinted(row) || isPrinted(all[y - 1] ?? []));
  const width = columns > COLUMNS ? "wide" : "narrow";
  return rows.length > 0 ? markup`<div class="${width}">${drawGrid(rows, columns, label)}</div>\n` : undefined;
}

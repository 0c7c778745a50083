/** A scene as rectangles of finished lines. Layers and panes do not change, so each is painted once. */
import stringWidth from "string-width";
import { type Layer, layerLines, type Point } from "../engine/efi/view.ts";
import { paintLine, paintRuns } from "./palette.ts";
import { type Line, type Pane, type Piece, type Scene, widthOf } from "./scene.ts";

export interface Block extends Point {
  readonly width: number;
  /** With their colour codes. */
  readonly lines: readonly string[];
}

function remembered<T extends object>(paint: (item: T, color: boolean) => string[]): typeof paint {
  const known = new WeakMap<T, { color: boolean; lines: string[] }>();
  return (item, color) => {
    const last = known.get(item);
    const lines = last?.color === color ? last.lines : paint(item, color);
    known.set(item, { color, lines });
    return lines;
  };
}

const edge = (text: string): Piece => ({ text, tone: "accent" });

function filled(line: Line, width: number): Line {
  return [...line, { text: " ".repeat(Math.max(0, width - widthOf(line))), tone: "plain" }];
}

function framed({ title, lines, width, height }: Pane): Line[] {
  const body = (count: number, inner: number): Line[] =>
    Array.from({ length: count }, (_, i) => filled(lines[i] ?? [], inner));
  if (title === undefined) return body(height, width);
  const rule = "─".repeat(Math.max(0, width - stringWidth(title) - 5));
  return [
    [edge("╭─ "), { text: title, tone: "heading" }, edge(` ${rule}╮`)],
    ...body(height - 2, width - 4).map((line) => [edge("│ "), ...line, edge(" │")]),
    [edge(`╰${"─".repeat(width - 2)}╯`)],
  ];
}

const paintLayer = remembered((layer: Layer, color) => layerLines(layer).map((runs) => paintRuns(runs, color)));
const paintPane = remembered((pane: Pane, color) => framed(pane).map((line) => paintLine(line, color)));

export function layerBlock(layer: Layer, hiddenRows: readonly number[], color: boolean): Block {
  const { x, y, width } = layer;
  const lines = paintLayer(layer, color).filter((_, i) => !hiddenRows.includes(y + i));
  return { x, y: y - hiddenRows.filter((row) => row < y).length, width, lines };
}

export function paneBlock(pane: Pane, color: boolean): Block {
  return { x: pane.x, y: pane.y, width: pane.width, lines: paintPane(pane, color) };
}

/** For each of the terminal's rows, a text that is the same whenever the row is. */
export function rowKeys({ columns, rows, monitor, panes, color }: Scene): string[] {
  const keys = Array<string>(rows).fill(String(columns));
  const layers = monitor?.view.layers.map((layer) => layerBlock(layer, monitor.hiddenRows, color)) ?? [];
  for (const { x, y, lines } of [...layers, ...panes.map((pane) => paneBlock(pane, color))]) {
    for (const [i, line] of lines.entries()) if (y + i < rows) keys[y + i] += `\n${x}:${line}`;
  }
  return keys;
}

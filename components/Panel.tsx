import type { ReactElement } from "react";
import stringWidth from "string-width";
import { Placed } from "./Placed.tsx";
import { paintLine } from "./palette.ts";
import type { Line, Pane, Piece } from "./scene.ts";

const edge = (text: string): Piece => ({ text, tone: "accent" });

function filled(line: Line, width: number): Line {
  const used = line.reduce((sum, { text }) => sum + stringWidth(text), 0);
  return [...line, { text: " ".repeat(Math.max(0, width - used)), tone: "plain" }];
}

function rowsOf({ title, lines, width, height }: Pane): Line[] {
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

/** Anything that is postlock's own and not the machine's. It covers all of its area. */
export function Panel({ pane, color }: { readonly pane: Pane; readonly color: boolean }): ReactElement {
  return <Placed x={pane.x} y={pane.y} width={pane.width} lines={rowsOf(pane).map((line) => paintLine(line, color))} />;
}

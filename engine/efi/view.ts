/** What the monitor shows: a stack of layers, each a rectangle of placed, styled text. */
import { oneCellEach } from "./text.ts";

export const COLUMNS = 80;
export const ROWS = 25;

/** UEFI 2.10, 12.4.7. Only the first eight can be backgrounds. */
export const Color = {
  black: 0x0,
  blue: 0x1,
  green: 0x2,
  cyan: 0x3,
  red: 0x4,
  magenta: 0x5,
  brown: 0x6,
  lightGray: 0x7,
  darkGray: 0x8,
  lightBlue: 0x9,
  lightGreen: 0xa,
  lightCyan: 0xb,
  lightRed: 0xc,
  lightMagenta: 0xd,
  yellow: 0xe,
  white: 0xf,
} as const;

export interface Style {
  /** The EFI attribute: background in the high nibble, foreground in the low one. */
  readonly attribute: number;
  /** What the colours mean, for terminals that show none. */
  readonly mark?: "selected" | "disabled";
}

export function style(foreground: keyof typeof Color, background: keyof typeof Color, mark?: Style["mark"]): Style {
  return { attribute: (Color[background] << 4) | Color[foreground], ...(mark && { mark }) };
}

export const PLAIN: Style = style("lightGray", "black");

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Area extends Point {
  readonly width: number;
  readonly height: number;
}

export const WHOLE_SCREEN: Area = { x: 0, y: 0, width: COLUMNS, height: ROWS };

export interface Run {
  readonly text: string;
  readonly style: Style;
}

/** Placed in screen coordinates. */
export interface Span extends Run, Point {}

export interface Layer extends Area {
  readonly kind: "form" | "popup" | "text";
  readonly background: Style;
  /** Later spans cover earlier ones. */
  readonly spans: readonly Span[];
  /** The label of the highlighted row. */
  readonly selected?: string;
  /** The labels of all the rows that can be highlighted, in view or not. */
  readonly choices?: readonly string[];
  /** What is being typed into this layer, and for which drive. */
  readonly asks?: { readonly for: "password" | "psid" | "text"; readonly drive?: string; readonly required?: boolean };
  /** Rows without text, in the order in which a small terminal may take them. */
  readonly spareRows?: readonly number[];
  /** What a spare row said after all, to be shown elsewhere when the row is taken. */
  readonly flag?: string;
  readonly cursor?: Point;
}

export interface View {
  /** Bottom first. The first covers the whole screen. */
  readonly layers: readonly Layer[];
}

interface Cells {
  readonly chars: string[];
  readonly styles: Style[];
}

/** Paints layers in order and returns the cells inside `area`. */
function paint(layers: readonly Layer[], area: Area): Cells[] {
  const rows = Array.from({ length: area.height }, () => ({
    chars: Array<string>(area.width).fill(" "),
    styles: Array<Style>(area.width).fill(PLAIN),
  }));
  for (const layer of layers) {
    const put = ({ x, y, text, style }: Span): void => {
      const row = y >= layer.y && y < layer.y + layer.height ? rows[y - area.y] : undefined;
      const end = Math.min(x + text.length, layer.x + layer.width, area.x + area.width);
      for (let at = Math.max(x, layer.x, area.x); row && at < end; at++) {
        row.chars[at - area.x] = text.charAt(at - x);
        row.styles[at - area.x] = style;
      }
    };
    const blank = " ".repeat(layer.width);
    for (let y = layer.y; y < layer.y + layer.height; y++) put({ x: layer.x, y, text: blank, style: layer.background });
    for (const span of layer.spans) put({ ...span, text: oneCellEach(span.text) });
  }
  return rows;
}

function toRuns({ chars, styles }: Cells): Run[] {
  const runs: { text: string; style: Style }[] = [];
  styles.forEach((style, x) => {
    const last = runs.at(-1);
    if (last?.style === style) last.text += chars[x];
    else runs.push({ text: chars[x] ?? " ", style });
  });
  return runs;
}

/** One layer's rows, each as runs that fill its width. */
export function layerLines(layer: Layer): Run[][] {
  return paint([layer], layer).map(toRuns);
}

/** The whole screen's rows, each as runs that fill its width. */
export function screenLines(view: View): Run[][] {
  return paint(view.layers, WHOLE_SCREEN).map(toRuns);
}

export interface Screen {
  /** 25 rows of 80 characters. */
  readonly text: string[];
  /** 25 rows of 160 hex digits: each cell's EFI attribute. */
  readonly colors: string[];
}

export function flatten(view: View): Screen {
  const lines = screenLines(view);
  const digits = ({ text, style }: Run): string => style.attribute.toString(16).padStart(2, "0").repeat(text.length);
  return {
    text: lines.map((runs) => runs.map((run) => run.text).join("")),
    colors: lines.map((runs) => runs.map(digits).join("")),
  };
}

/** Styles as the terminal's SGR codes. Its own 16 colours are the firmware's, in another order. */
import type { Run, Style } from "../engine/efi/view.ts";
import type { Line, Tone } from "./scene.ts";

/** EFI counts blue, green, red from the low bit, and ANSI red, green, blue. */
const ANSI_INDEX = [0, 4, 2, 6, 1, 5, 3, 7] as const;

const BOLD = 1;
const DIM = 2;
const INVERSE = 7;

const TONES: Readonly<Record<Tone, readonly [color: number[], mono: number[]]>> = {
  plain: [[], []],
  dim: [[DIM], [DIM]],
  heading: [[BOLD], [BOLD]],
  good: [[32], []],
  bad: [[91], [BOLD]],
  warning: [[33], [BOLD]],
  accent: [[36], []],
  selected: [[INVERSE], [INVERSE]],
  bar: [[30, 46], []],
  key: [[97, 44], [INVERSE]],
};

function firmwareCodes({ attribute, mark }: Style, color: boolean): number[] {
  if (!color) return mark === "selected" ? [INVERSE] : mark === "disabled" ? [DIM] : [];
  const index = (nibble: number): number => ANSI_INDEX[nibble & 7] ?? 0;
  return [(attribute & 8 ? 90 : 30) + index(attribute), 40 + index(attribute >> 4)];
}

function styled(text: string, codes: readonly number[]): string {
  return codes.length === 0 ? text : `${codes.map((code) => `\x1b[${code}m`).join("")}${text}\x1b[0m`;
}

export function paintRuns(runs: readonly Run[], color: boolean): string {
  return runs.map(({ text, style }) => styled(text, firmwareCodes(style, color))).join("");
}

export function paintLine(line: Line, color: boolean): string {
  return line.map(({ text, tone }) => styled(text, TONES[tone][color ? 0 : 1])).join("");
}

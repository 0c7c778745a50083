/** All that is in the terminal at one moment, already laid out. */
import stringWidth from "string-width";

import type { Area, Point, View } from "../engine/efi/view.ts";

/** What a piece of postlock's own text is, from which its colour follows. */
export type Tone = "plain" | "dim" | "heading" | "good" | "bad" | "warning" | "accent" | "selected" | "bar" | "key";

export interface Piece {
  readonly text: string;
  readonly tone: Tone;
}

export type Line = readonly Piece[];

export function widthOf(pieces: Line): number {
  return pieces.reduce((sum, { text }) => sum + stringWidth(text), 0);
}

/** Lines that already fit their area, inside a border where there is a title. */
export interface Pane extends Area {
  readonly title?: string;
  readonly lines: readonly Line[];
}

export interface Scene {
  readonly columns: number;
  readonly rows: number;
  readonly color: boolean;
  /** The simulated screen, at the top left, without the rows that the terminal has no room for. */
  readonly monitor?: { readonly view: View; readonly hiddenRows: readonly number[] };
  /** Where the terminal's own cursor shows, if anywhere. */
  readonly cursor?: Point;
  /** Bottom first. */
  readonly panes: readonly Pane[];
}

/** Builds postlock's own text. Everything passes through `piece`, so nothing from a file can steer the terminal. */
import stringWidth from "string-width";
import wrapAnsi from "wrap-ansi";
import { type Line, type Piece, type Tone, widthOf } from "../../components/scene.ts";
import { harmless, isOneCellEach } from "../../engine/efi/text.ts";

export const EMPTY: Line = [];

export const OUTCOME_TONES = { ok: "plain", failed: "bad", note: "accent" } as const;

export function piece(text: string, tone: Tone = "plain"): Piece {
  return { text: harmless(text).replaceAll("\n", " "), tone };
}

export function line(text: string, tone?: Tone): Line {
  return [piece(text, tone)];
}

/** wrap-ansi knows every script, and takes a millisecond for a sentence. Plain text needs none of that. */
function wrapText(text: string, room: number): string[] {
  const width = Math.max(2, room);
  const piece = new RegExp(`\\S.{0,${width - 1}}(?<=\\S)(?= |$)|\\S{${width}}`, "g");
  return text.split("\n").flatMap((part) => {
    if (stringWidth(part) <= width) return part;
    return isOneCellEach(part) ? (part.match(piece) ?? "") : wrapAnsi(part, width, { hard: true }).split("\n");
  });
}

/** Wrapped text. Its later lines are indented as far as `lead` is wide. */
export function paragraph(text: string, width: number, tone: Tone = "plain", lead: Line = EMPTY): Line[] {
  const indent = widthOf(lead);
  return wrapText(harmless(text), width - indent).map((part, i) => [
    ...(i === 0 ? lead : line(" ".repeat(indent))),
    { text: part, tone },
  ]);
}

/** The line, cut with an ellipsis where it is too wide. */
export function clipped(pieces: Line, width: number): Line {
  if (widthOf(pieces) <= width) return pieces;
  let room = width - 1;
  const kept = pieces.map(({ text, tone }) => {
    const chars = [...text].filter((char) => {
      room -= stringWidth(char);
      return room >= 0;
    });
    return { text: chars.join(""), tone };
  });
  return [...kept, piece("…", pieces.at(-1)?.tone)];
}

/** The line, exactly `width` wide. */
export function fitted(pieces: Line, width: number, tone?: Tone): Line {
  const cut = clipped(pieces, width);
  return [...cut, piece(" ".repeat(width - widthOf(cut)), tone)];
}

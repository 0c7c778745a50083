/** Frames for a screen reader: plain lines, of which only the new ones are written, one under the other. */
import { diffArrays } from "diff";
import stripAnsi from "strip-ansi";
import { harmless } from "../../engine/efi/text.ts";

/** How Ink words a row's states, as in "checkbox: (selected, checked) Label". */
const SELECTED = /\(selected\) |(?<=\()selected, /;

export class Transcript {
  #lines: readonly string[] = [];
  /** The last line that was written. The cursor is still at its end. */
  #open: string | undefined;

  /** What to write to tell of this frame. */
  update(frame: string): string {
    const before = this.#lines;
    this.#lines = harmless(stripAnsi(frame))
      .split("\n")
      .map((line) => line.trim())
      .filter(Boolean);
    // That a row is no longer selected goes without saying.
    const deselected = before.filter((line) => SELECTED.test(line)).map((line) => line.replace(SELECTED, ""));
    const news = diffArrays([...before], [...this.#lines])
      .flatMap(({ added, value }) => (added ? value : []))
      .filter((line) => !deselected.includes(line));
    if (news.length === 0) return "";

    const open = this.#open;
    this.#open = news.at(-1);
    const text = news.join("\r\n");
    // What is typed goes on where the line stands, so that the line is not read out again for every character.
    if (open !== undefined && !this.#lines.includes(open) && text.startsWith(open)) return text.slice(open.length);
    return open === undefined ? text : `\r\n${text}`;
  }
}

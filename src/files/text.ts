/** From a file's bytes to its lines. Nothing here opens a file. */
import { InputError } from "../../engine/efi/input-error.ts";
import { decode } from "./encoding.ts";

export const MIB = 1 << 20;
const MAX_LINES = 500_000;

export function lineAt(text: string, index: number): number {
  let line = 1;
  for (let at = text.indexOf("\n"); at >= 0 && at < index; at = text.indexOf("\n", at + 1)) line++;
  return line;
}

/** A text that went through two conversions to Windows has two returns before each line feed. */
const LINE_END = /\r{0,2}\n|\r/g;

/** Every reader keeps something for each line, so a size limit alone does not bound their memory. */
function withLineFeeds(text: string, file: string): string {
  let lines = 0;
  for (const _ of text.matchAll(LINE_END)) {
    if (++lines > MAX_LINES) throw new InputError(`the file has more than the limit of ${MAX_LINES} lines`, { file });
  }
  return text.includes("\r") ? text.replace(LINE_END, "\n") : text;
}

/** In any encoding that `decode` knows, and with any line ends. `lenient` lets bytes pass that mean nothing in it. */
export function decodeText(bytes: Uint8Array, file: string, lenient = false): string {
  const { text, fault } = decode(bytes);
  const lineOf = (index: number): number => lineAt(withLineFeeds(text.slice(0, index), file), index);
  const zero = text.indexOf("\0");
  if (zero >= 0) throw new InputError("this is not a text file", { file, line: lineOf(zero) });
  if (fault && !lenient)
    throw new InputError(`the text is not valid ${fault.encoding}; save the file as UTF-8`, {
      file,
      line: lineOf(fault.index),
    });
  return withLineFeeds(text, file);
}

/** A line of the firmware shell: its words, and where its output goes. */
import { NO_BYTES } from "../../efi/bytes.ts";
import { StatusError } from "../../efi/status.ts";
import { END_OF_FILE, type FileHandle } from "../../platform/files/handle.ts";
import { UCS2_MARK } from "../../platform/files/lines.ts";
import type { Names } from "./names.ts";

/** `>` replaces a file and `>>` adds to it. Both write UCS-2, and ASCII with an `a` behind them (UEFI Shell 2.2, 3.4.4.1). */
const REDIRECTION = /^([12])?>(>)?(a)?$/i;

export interface CommandLine {
  readonly words: readonly string[];
  /** It has no path if the line names none, or several, or redirects the errors. */
  readonly output?: { readonly path?: string; readonly append: boolean; readonly ascii: boolean };
}

/** Backslashes are part of paths here, so only double quotes group. */
export function parseLine(line: string): CommandLine {
  const tokens = line.match(/[12]?>>?(?:a(?=\s|$))?|(?:"[^"]*"?|[^\s">])+/gi) ?? [];
  const words = tokens.map((token) => token.replaceAll('"', ""));
  const at = tokens.findIndex((token) => REDIRECTION.test(token));
  if (at < 0) return { words };
  const [, stream, append, ascii] = REDIRECTION.exec(tokens[at] ?? "") ?? [];
  const isSupported = stream !== "2" && at === tokens.findLastIndex((token) => REDIRECTION.test(token));
  const path = isSupported ? words[at + 1] : undefined;
  return { words: words.toSpliced(at, 2), output: { path, append: !!append, ascii: !!ascii } };
}

/** A file that has text already keeps its encoding. */
export function openOutput({ path, append, ascii }: NonNullable<CommandLine["output"]>, names: Names): FileHandle {
  if (path === undefined) throw new StatusError("INVALID_PARAMETER");
  const { file } = names.open(path, "create");
  if (!append) file.setInfo({ size: 0 });
  file.position = END_OF_FILE;
  file.write(file.position === 0 && !ascii ? UCS2_MARK : NO_BYTES);
  return file;
}

/** Text files as firmware has them: UCS-2 if they begin with its mark, and otherwise ASCII. */
import { ascii, fromAscii, fromUcs2, le, readLe, ucs2 } from "../../efi/bytes.ts";
import type { FileHandle } from "./handle.ts";

const UCS2_TAG = 0xfeff;

export const UCS2_MARK: Uint8Array = le(2, UCS2_TAG);

/** As Notepad puts it in front of UTF-8. */
const UTF8_MARK = /^\xef\xbb\xbf/;

export function isUcs2(bytes: Uint8Array): boolean {
  return readLe(bytes, 0, 2) === UCS2_TAG;
}

/** Without their line ends. */
export function linesOf(bytes: Uint8Array): string[] {
  const text = isUcs2(bytes) ? fromUcs2(bytes.subarray(UCS2_MARK.length)) : fromAscii(bytes).replace(UTF8_MARK, "");
  return text === "" ? [] : text.replace(/\r?\n$/, "").split(/\r?\n/);
}

/** At the file's position, and in the encoding that it has. An empty file gets ASCII. */
export function writeLines(file: FileHandle, lines: readonly string[]): void {
  const { position } = file;
  file.position = 0;
  const wide = isUcs2(file.read(UCS2_MARK.length));
  file.position = position;
  const text = lines.map((line) => `${line}\r\n`).join("");
  file.write(wide ? ucs2(text).subarray(0, -2) : ascii(text.replace(/[^\0-\x7f]/g, "?")));
}

/** Stands in for string-width in the bundle. That takes 50 ms to get its Unicode tables ready, and is rarely needed. */
import { isOneCellEach } from "../../engine/efi/text.ts";

// biome-ignore lint/suspicious/noControlCharactersInRegex: colour codes begin with one
const COLOR_CODE = /\x1b\[[\d;]*m/g;

export default function stringWidth(text: string, options?: object): number {
  const plain = text.replace(COLOR_CODE, "");
  return isOneCellEach(plain) ? plain.length : require("string-width").default(text, options);
}

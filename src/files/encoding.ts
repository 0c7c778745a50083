/** From a file's bytes to its characters. */

/** Windows-1252 from 0x80 to 0x9f, where it differs from Latin-1. Some versions of Node's own decoder do not know that. */
const WINDOWS_1252 = "€\ufffd‚ƒ„…†‡ˆ‰Š‹Œ\ufffdŽ\ufffd\ufffd‘’“”•–—˜™š›œ\ufffdžŸ";

function fromWindows1252(bytes: Uint8Array): string {
  const units = new Uint16Array(bytes).map((byte) =>
    byte >= 0x80 && byte < 0xa0 ? WINDOWS_1252.charCodeAt(byte - 0x80) : byte,
  );
  return new TextDecoder("utf-16le", { ignoreBOM: true }).decode(units);
}

/** Without a byte-order mark, UTF-16 gives itself away by a zero beside its first character. */
function unicodeOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return "utf-16le";
  return (first === 0xfe && second === 0xff) || (first === 0 && second) ? "utf-16be" : "utf-8";
}

/** Two bytes of Windows-1252, such as `ß“`, can pass for a rare letter in UTF-8. A common one, or two in a row, are no accident. */
const SURELY_UTF8 = /[\x80-\u017f\u2000-\u27ff\ufeff]|[\u0180-\ufffc]{2}/;

export interface Decoded {
  readonly text: string;
  /** Where the text first has U+FFFD for bytes that mean nothing in its encoding, and the name of that. */
  readonly fault?: { readonly index: number; readonly encoding: string };
}

function faultIn(text: string, encoding: string): Decoded {
  const index = text.indexOf("\ufffd");
  return { text, fault: index < 0 ? undefined : { index, encoding } };
}

/** UTF-8 or UTF-16, with or without a byte-order mark. A text that shows no sign of UTF-8 is taken for Windows-1252. */
export function decode(bytes: Uint8Array): Decoded {
  const encoding = unicodeOf(bytes);
  try {
    return { text: new TextDecoder(encoding, { fatal: true }).decode(bytes) };
  } catch {
    const text = new TextDecoder(encoding, { ignoreBOM: true }).decode(bytes);
    const isUnicode = encoding !== "utf-8" || SURELY_UTF8.test(text);
    if (isUnicode) return faultIn(text.replace(/^\ufeff/, ""), encoding.toUpperCase());
    return faultIn(fromWindows1252(bytes), "UTF-8 or Windows-1252");
  }
}

/** For text in which a stray byte does no harm. */
export function decodeLeniently(bytes: Uint8Array): string {
  return decode(bytes).text;
}

/** A string package: one language's strings, by number (UEFI 2.10, 33.3.6). */
import { fromAscii, fromUcs2, hex, readLe } from "../../efi/bytes.ts";
import { InputError } from "../../efi/input-error.ts";
import type { StringId } from "../model.ts";
import { LANGUAGE_NAME, SECONDARY_LANGUAGES, withoutColorMarks } from "../strings.ts";

export const LANGUAGE_OFFSET = 46;
const MAX_STRING_ID = 0xffff;

const Block = {
  end: 0x00,
  duplicate: 0x20,
  skip2: 0x21,
  skip1: 0x22,
  extended1: 0x30,
  extended2: 0x31,
  extended4: 0x32,
} as const;

/** Types 0x10 to 0x17 hold text, and their low bits say in which way. */
const Text = { base: 0x10, font: 1, several: 2, ucs2: 4 } as const;

/** Marks that switch between narrow and wide glyphs, or forbid a break. */
const GLYPH_CONTROLS = /[\ufff0-\ufff2]/g;

/** Undefined unless the bytes begin as a string package does. */
export function languageOf(bytes: Uint8Array): string | undefined {
  const headerSize = readLe(bytes, 4, 4);
  if (headerSize <= LANGUAGE_OFFSET || headerSize > 0x100 || readLe(bytes, 8, 4) !== headerSize) return undefined;
  return /^[a-z][\w.-]*/i.exec(fromAscii(bytes.subarray(LANGUAGE_OFFSET, headerSize)))?.[0];
}

export function readStringPackage(bytes: Uint8Array): Record<StringId, string> {
  const strings: Record<StringId, string> = {};
  let at = readLe(bytes, 8, 4);
  let id = 1;
  const take = (size: number): number => {
    at += size;
    if (at > bytes.length) throw new InputError("a string package is cut short");
    return readLe(bytes, at - size, size);
  };
  const text = (unit: number): string => {
    const start = at;
    while (take(unit) !== 0);
    const written = (unit === 2 ? fromUcs2 : fromAscii)(bytes.subarray(start, at - unit));
    return withoutColorMarks(written.replace(GLYPH_CONTROLS, ""));
  };
  for (let type = take(1); type !== Block.end && id <= MAX_STRING_ID; type = take(1)) {
    const start = at - 1;
    if ((type & ~7) === Text.base) {
      if (type & Text.font) take(1);
      for (let count = type & Text.several ? take(2) : 1; count > 0; count--)
        strings[id++] = text(type & Text.ucs2 ? 2 : 1);
    } else if (type === Block.duplicate) strings[id++] = strings[take(2)] ?? "";
    else if (type === Block.skip1 || type === Block.skip2) id += take(type === Block.skip1 ? 1 : 2);
    else if (type >= Block.extended1 && type <= Block.extended4) {
      take(1);
      at = Math.max(start + take(1 << (type - Block.extended1)), at);
    } else throw new InputError(`a string package has a block of the unknown type 0x${hex(type, 2)}`);
  }
  const [, secondary] = /;(.+)/.exec(fromAscii(bytes.subarray(LANGUAGE_OFFSET, readLe(bytes, 4, 4)))) ?? [];
  const name = strings[readLe(bytes, 44, 2)] ?? "";
  return { ...strings, [LANGUAGE_NAME]: name, ...(secondary && { [SECONDARY_LANGUAGES]: secondary }) };
}

/** A package list as ExportPackageLists gives it (UEFI 2.10, 33.3.1): its forms, its strings and its keyboard layouts. */
import { ascii, concat, layout, le, ucs2 } from "../../efi/bytes.ts";
import { guidBytes } from "../../efi/guid.ts";
import type { PackageList } from "../database.ts";
import { characterOf, KEY_ROWS, type KeyboardName, LAYOUT_GUIDS } from "../keyboard.ts";
import type { StringId } from "../model.ts";
import { LANGUAGE_NAME } from "../strings.ts";
import { LIST_HEADER_SIZE, PackageType } from "./packages.ts";
import { LANGUAGE_OFFSET } from "./strings.ts";
import { writeForms } from "./write-forms.ts";

const HEADER_SIZE = 4;
const UCS2_BLOCK = 0x14;

/** EFI_KEY numbers each row of keys from here. */
const FIRST_KEYS: Readonly<Record<string, number>> = { B: 15, C: 31, D: 48, E: 68 };
const AFFECTED_BY_SHIFT = 1;

function hiiPackage(type: number, ...parts: readonly Uint8Array[]): Uint8Array {
  const body = concat(...parts);
  return concat(le(3, HEADER_SIZE + body.length), le(1, type), body);
}

/** The first text is the name of the language. */
function stringPackage(languages: readonly string[], texts: readonly string[]): Uint8Array {
  const tags = ascii(`${languages.join(";")}\0`);
  const size = le(4, LANGUAGE_OFFSET + tags.length);
  const header = layout(LANGUAGE_OFFSET - HEADER_SIZE, { 0: concat(size, size), 40: le(2, 1) });
  return hiiPackage(
    PackageType.strings,
    header,
    tags,
    ...texts.map((text) => concat(le(1, UCS2_BLOCK), ucs2(text))),
    le(1, 0),
  );
}

/** 33.3.9, with the keys that give characters, and without a description. */
function keyboardLayout(name: KeyboardName): Uint8Array {
  const keys = KEY_ROWS.flatMap(([row, first, count]) =>
    Array.from({ length: count }, (_, i) => {
      const characters = (["none", "shift", "altGr"] as const).map((modifier) =>
        le(
          2,
          characterOf(name, { position: `${row}${first + i}`, modifier })
            .trim()
            .charCodeAt(0) || 0,
        ),
      );
      return concat(le(4, (FIRST_KEYS[row] ?? 0) + first + i), ...characters, le(4, 0), le(2, AFFECTED_BY_SHIFT));
    }),
  );
  const descriptionAt = 23 + 16 * keys.length;
  return concat(
    le(2, descriptionAt + 2),
    guidBytes(LAYOUT_GUIDS[name]),
    le(4, descriptionAt),
    le(1, keys.length),
    ...keys,
    le(2, 0),
  );
}

export function writePackageList(list: PackageList): Uint8Array {
  const { formSet, strings, layouts } = list;
  const texts: ((language: string) => string)[] = [];
  const numbers = new Map<StringId, number>([["", 0]]);
  const of = (id: StringId = ""): number => {
    if (!numbers.has(id))
      numbers.set(
        id,
        texts.push((language) => strings.get(id, language)),
      );
    return numbers.get(id) ?? 0;
  };
  of(LANGUAGE_NAME);
  const forms = formSet.forms.map((form) => ({ ...form, items: list.statements(form) }));
  const packages = concat(
    hiiPackage(PackageType.forms, writeForms({ ...formSet, forms }, { of, ofText: (text) => texts.push(() => text) })),
    ...strings.languages().map((language) =>
      stringPackage(
        [language, ...strings.secondaryLanguages(language)],
        texts.map((text) => text(language)),
      ),
    ),
    ...(layouts.length > 0
      ? [hiiPackage(PackageType.keyboard, le(2, layouts.length), ...layouts.map(keyboardLayout))]
      : []),
    hiiPackage(PackageType.end),
  );
  return concat(guidBytes(formSet.guid), le(4, LIST_HEADER_SIZE + packages.length), packages);
}

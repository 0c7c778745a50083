/** HII keyboard layouts (UEFI 2.10, 33.2.4): which character each key position gives. */
import type { Guid } from "../efi/guid.ts";

export const KEYBOARDS = ["us", "de", "fr"] as const;
export type KeyboardName = (typeof KEYBOARDS)[number];

/** What a keyboard really sends: a position, such as D6, and the modifier that was held. */
export interface Stroke {
  readonly position: string;
  readonly modifier: "none" | "shift" | "altGr";
}

/** The four rows of character keys from the top, with a space for a key that gives nothing. */
type Rows = readonly [string, string, string, string];

/** Each row's letter, the number of its first key, and how many keys it has. */
export const KEY_ROWS = [
  ["E", 0, 13],
  ["D", 1, 12],
  ["C", 1, 12],
  ["B", 0, 11],
] as const;

/** The first is that of edk2's own layout. */
export const LAYOUT_GUIDS: Readonly<Record<KeyboardName, Guid>> = {
  us: "3a4d7a7c-018a-4b42-81b3-dc10e3b591bd",
  de: "b71f5c28-6e94-4d03-9a6b-c2e8d0473f15",
  fr: "0c83e6a9-d527-4b7e-b1f4-85a39d60c2e7",
};

const LAYOUTS: Readonly<Record<KeyboardName, Partial<Record<Stroke["modifier"], Rows>>>> = {
  us: {
    none: ["`1234567890-=", "qwertyuiop[]", "asdfghjkl;'\\", "\\zxcvbnm,./"],
    shift: ["~!@#$%^&*()_+", "QWERTYUIOP{}", 'ASDFGHJKL:"|', "|ZXCVBNM<>?"],
  },
  de: {
    none: ["^1234567890ß´", "qwertzuiopü+", "asdfghjklöä#", "<yxcvbnm,.-"],
    shift: ['°!"§$%&/()=?`', "QWERTZUIOPÜ*", "ASDFGHJKLÖÄ'", ">YXCVBNM;:_"],
    altGr: ["  ²³   {[]}\\", "@ €        ~", "", "|      µ"],
  },
  fr: {
    none: ["²&é\"'(-è_çà)=", "azertyuiop^$", "qsdfghjklmù*", "<wxcvbn,;:!"],
    shift: [" 1234567890°+", "AZERTYUIOP¨£", "QSDFGHJKLM%µ", ">WXCVBN?./§"],
    altGr: ["  ~#{[|`\\^@]}", "  €        ¤", "", ""],
  },
};

const SPACE_BAR = "SpaceBar";

/** The key that bears a character, if one does. */
export function strokeFor(keyboard: KeyboardName, char: string): Stroke | undefined {
  if (char === " ") return { position: SPACE_BAR, modifier: "none" };
  for (const modifier of ["none", "shift", "altGr"] as const) {
    for (const [row, [letter, first]] of KEY_ROWS.entries()) {
      const index = LAYOUTS[keyboard][modifier]?.[row]?.indexOf(char) ?? -1;
      if (index >= 0) return { position: `${letter}${first + index}`, modifier };
    }
  }
  return undefined;
}

/** A layout without AltGr takes that key for an Alt, which changes nothing. */
export function characterOf(keyboard: KeyboardName, { position, modifier }: Stroke): string {
  const row = KEY_ROWS.findIndex(([letter]) => position.startsWith(letter));
  const rows = LAYOUTS[keyboard][modifier] ?? LAYOUTS[keyboard].none;
  return rows?.[row]?.[Number(position.slice(1)) - (KEY_ROWS[row]?.[1] ?? 0)] ?? " ";
}

/** What the keys that typed this text would have given under the US layout. */
export function onUsKeyboard(layout: KeyboardName, text: string): string {
  return text.replace(/./g, (char) => {
    const stroke = strokeFor(layout, char);
    return stroke ? characterOf("us", stroke) : char;
  });
}

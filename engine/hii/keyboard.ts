/** HII keyboard layouts (UEFI 2.10, 33.2.4): which character each key position gives. */

export const KEYBOARDS = ["us", "de", "fr"] as const;
export type KeyboardName = (typeof KEYBOARDS)[number];

/** What a keyboard really sends: a position, such as D6, and the modifier that was held. */
export interface Stroke {
  readonly position: string;
  readonly modifier: "none" | "shift" | "altGr";
}

/** The four rows of character keys from the top, with a space for a key that gives nothing. */
type Rows = readonly [string, string, string, string];

/** Each row's letter, and the number of its first key. */
const ROW_STARTS = [
  ["E", 0],
  ["D", 1],
  ["C", 1],
  ["B", 0],
] as const;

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
    for (const [row, [letter, first]] of ROW_STARTS.entries()) {
      const index = LAYOUTS[keyboard][modifier]?.[row]?.indexOf(char) ?? -1;
      if (index >= 0) return { position: `${letter}${first + index}`, modifier };
    }
  }
  return undefined;
}

/** A layout without AltGr takes that key for an Alt, which changes nothing. */
export function characterOf(keyboard: KeyboardName, { position, modifier }: Stroke): string {
  const row = ROW_STARTS.findIndex(([letter]) => position.startsWith(letter));
  const rows = LAYOUTS[keyboard][modifier] ?? LAYOUTS[keyboard].none;
  return rows?.[row]?.[Number(position.slice(1)) - (ROW_STARTS[row]?.[1] ?? 0)] ?? " ";
}

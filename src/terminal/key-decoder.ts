/** Turns what a terminal sends into keys. Ink's own input cannot tell function keys apart. */
import type { Key } from "../../engine/efi/keys.ts";

const ESC = "\x1b";

/** The final letter of `ESC [ … x` and `ESC O x`. */
const BY_LETTER: Readonly<Record<string, Key>> = {
  A: "Up",
  B: "Down",
  C: "Right",
  D: "Left",
  H: "Home",
  F: "End",
  P: "F1",
  Q: "F2",
  R: "F3",
  S: "F4",
};

/** The number of `ESC [ n ~`, as xterm, rxvt and the Linux console count. */
const BY_NUMBER: Readonly<Record<number, Key>> = {
  1: "Home",
  3: "Delete",
  4: "End",
  5: "PageUp",
  6: "PageDown",
  7: "Home",
  8: "End",
  11: "F1",
  12: "F2",
  13: "F3",
  14: "F4",
  15: "F5",
  17: "F6",
  18: "F7",
  19: "F8",
  20: "F9",
  21: "F10",
  23: "F11",
  24: "F12",
};

const CONTROLS: Readonly<Record<string, Key>> = {
  "\r": "Enter",
  "\n": "Enter",
  "\t": "Tab",
  "\b": "Backspace",
  "\x7f": "Backspace",
};

/** What follows Esc: the Linux console's F1 to F5, any other control sequence, or a single shift. */
const SEQUENCE = /^(?:\[\[([A-E])|\[([\d;:<=>?]{0,32})([@-Z\\-~$])|O(\d?)([A-Za-z]))/;
const UNFINISHED = /^(?:\[\[|\[[\d;:<=>?]{0,32}|O\d?|)$/;

function sequenceKey([, linux, parameters = "", final, , shifted]: RegExpExecArray): Key | undefined {
  if (linux) return `F${"ABCDE".indexOf(linux) + 1}`;
  if (shifted) return shifted === "M" ? "Enter" : BY_LETTER[shifted];
  return final && "~^$@".includes(final) ? BY_NUMBER[Number.parseInt(parameters, 10)] : BY_LETTER[final ?? ""];
}

/** Sequences that name no key, paste markers among them, are dropped whole. Control keys come out as `Ctrl+O`. */
export class KeyDecoder {
  #held = "";
  #afterReturn = false;

  /** Input ended in what may be Esc or the start of a sequence. Only time can tell: call `flush` after a pause. */
  get waiting(): boolean {
    return this.#held !== "";
  }

  push(input: string): Key[] {
    return this.#decode(this.#held + input, false);
  }

  flush(): Key[] {
    return this.#decode(this.#held, true);
  }

  #decode(input: string, final: boolean): Key[] {
    const keys: Key[] = [];
    this.#held = "";
    for (let at = 0; at < input.length; ) {
      const char = String.fromCodePoint(input.codePointAt(at) ?? 0);
      const secondHalfOfCrLf = char === "\n" && this.#afterReturn;
      this.#afterReturn = char === "\r";
      at += char.length;
      if (char !== ESC) {
        const control = char < " " ? `Ctrl+${String.fromCharCode(char.charCodeAt(0) + 64)}` : undefined;
        if (!secondHalfOfCrLf) keys.push(CONTROLS[char] ?? control ?? char);
        continue;
      }
      const rest = input.slice(at, at + 40);
      if (!final && UNFINISHED.test(rest)) {
        this.#held = ESC + rest;
        break;
      }
      const sequence = SEQUENCE.exec(rest);
      const key = sequence ? sequenceKey(sequence) : "Esc";
      if (key) keys.push(key);
      at += sequence?.[0].length ?? 0;
    }
    return keys;
  }
}

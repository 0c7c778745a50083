import { InputError, type Place } from "../../efi/input-error.ts";
import { didYouMean } from "../../efi/suggest.ts";

/** A string in straight quotes, one in the curly quotes of a word processor, or a bare word. */
const WORD = /\s*(?:"((?:[^"\\]|\\.)*)"|[“„”]((?:[^“”"\\]|\\.)*)[”“"]|([^\s"“„”]\S*))(?=\s|$)/y;

const SHOWN_LENGTH = 40;

function quote(word: string): string {
  return JSON.stringify(word.length > SHOWN_LENGTH ? `${word.slice(0, SHOWN_LENGTH)}…` : word);
}

/** The words of one line of a script, taken from left to right. */
export class Words {
  readonly #words: { readonly text: string; readonly quoted: boolean }[] = [];
  #next = 0;

  constructor(
    line: string,
    readonly place: Place,
  ) {
    for (let at = 0; at < line.length; at = WORD.lastIndex) {
      WORD.lastIndex = at;
      const [, straight, curly, bare] =
        WORD.exec(line) ?? this.fail("a quote is not closed, or text follows it without a space");
      this.#words.push({ text: bare ?? this.#unescape(straight ?? curly ?? ""), quoted: bare === undefined });
    }
  }

  get done(): boolean {
    return this.#next >= this.#words.length;
  }

  fail(reason: string): never {
    throw new InputError(reason, this.place);
  }

  /** `what` names the argument in an error. */
  text(what: string): string {
    return this.#words[this.#next++]?.text ?? this.fail(`${what} is missing`);
  }

  /** One or more. */
  rest(what: string): string[] {
    const texts = [this.text(what)];
    while (!this.done) texts.push(this.text(what));
    return texts;
  }

  /** Takes the next word if it is this keyword, unquoted. */
  accept(keyword: string): boolean {
    const word = this.#words[this.#next];
    const found = word !== undefined && !word.quoted && word.text.toLowerCase() === keyword;
    if (found) this.#next++;
    return found;
  }

  keyword<const K extends string>(what: string, keywords: readonly K[]): K {
    return this.match(this.text(`${what} (${keywords.join(", ")})`), what, keywords);
  }

  match<const K extends string>(word: string, what: string, keywords: readonly K[]): K {
    const found = keywords.find((keyword) => keyword.toLowerCase() === word.toLowerCase());
    return found ?? this.fail(`unknown ${what} ${quote(word)}${didYouMean(word, keywords)}`);
  }

  number(what: string, maximum: number = Number.MAX_SAFE_INTEGER): number {
    const word = this.text(what);
    if (/^\d+$/.test(word) && Number(word) <= maximum) return Number(word);
    return this.fail(`${what} must be a whole number from 0 to ${maximum}, not ${quote(word)}`);
  }

  end(): void {
    if (!this.done) this.fail(`${quote(this.text(""))} is one word too many; text with spaces goes in double quotes`);
  }

  #unescape(body: string): string {
    try {
      return JSON.parse(`"${body.replaceAll("\t", "\\t")}"`);
    } catch {
      return this.fail(String.raw`a string has a bad escape or a control character; write a backslash as \\`);
    }
  }
}

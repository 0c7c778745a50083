import type { StringId, Translations } from "./model.ts";

export const ENGLISH = "en-US";

/** The id under which each language keeps its own name. */
export const LANGUAGE_NAME: StringId = "$LANGUAGE_NAME";

/** The id under which a language keeps the others that it serves, between semicolons. */
export const SECONDARY_LANGUAGES: StringId = "$SECONDARY_LANGUAGES";

const EVERY_LANGUAGE = "*";

/** AMI's browser colours a label by marks such as `\x1b[;44;m`, which are spelt out or hold the control character. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: one form of the mark begins with one
const COLOR_MARK = /(?:\\x1b|\x1b)\[[\d;]{0,20}m/gi;

export function withoutColorMarks(text: string): string {
  return text.replace(COLOR_MARK, "");
}

/** What a string that no language has is shown as. */
export type Placeholder = (id: StringId) => string;

type Text = string | ((language: string) => string);

const primary = (tag: string): string => tag.toLowerCase().replace(/-.*/, "");

/** One package's strings: what was compiled in, and what its driver has set since. */
export class StringTable {
  readonly #set = new Map<string, Map<StringId, Text>>();

  constructor(
    private readonly translations: Translations,
    private readonly currentLanguage: () => string,
    private readonly placeholder: Placeholder = () => "!",
  ) {}

  languages(): string[] {
    return Object.keys(this.translations);
  }

  /** Those that a language's strings serve as well. Unless the package says which, that is the language without a region. */
  secondaryLanguages(language: string): string[] {
    return this.translations[language]?.[SECONDARY_LANGUAGES]?.split(";") ?? [primary(language)];
  }

  /** Falls back to a language that serves this one, then to English, then to any language that has the string. */
  get(id: StringId, language: string = this.currentLanguage()): string {
    const set = this.#set.get(language)?.get(id) ?? this.#set.get(EVERY_LANGUAGE)?.get(id);
    if (id === "" || set !== undefined) return typeof set === "function" ? set(language) : (set ?? "");
    const lookUp = (tags: readonly string[]): string | undefined =>
      tags.map((tag) => this.translations[tag]?.[id]).find((text) => typeof text === "string");
    const like = (tag: string): string[] =>
      this.languages().filter((other) =>
        [other, ...this.secondaryLanguages(other)].map(primary).includes(primary(tag)),
      );
    return (
      lookUp([language]) ??
      lookUp([...like(language), ENGLISH, ...like(ENGLISH), ...this.languages()]) ??
      this.placeholder(id)
    );
  }

  /** Sets a string, under an id that may be new, for one language or for all. A function is asked each time. */
  set(id: StringId, text: Text, language: string = EVERY_LANGUAGE): StringId {
    this.#set.set(language, (this.#set.get(language) ?? new Map<StringId, Text>()).set(id, text));
    return id;
  }
}

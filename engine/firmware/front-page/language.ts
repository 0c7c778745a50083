/** The languages of Setup are those that its front page comes in. */
import { fromAscii } from "../../efi/bytes.ts";
import type { StringId } from "../../hii/model.ts";
import { ENGLISH, StringTable } from "../../hii/strings.ts";
import { GLOBAL_VARIABLES } from "../../platform/variables.ts";
import frontPageForms from "./front-page.vfr";

export const PLATFORM_LANG = { name: "PlatformLang", guid: GLOBAL_VARIABLES };

export const LANGUAGES: readonly string[] = Object.keys(frontPageForms.strings);

/** The language that Setup is in when PlatformLang holds this. */
export function languageFrom(data: Uint8Array = new Uint8Array()): string {
  return LANGUAGES.find((tag) => tag === fromAscii(data)) ?? ENGLISH;
}

export function frontPageText(id: StringId, language: string): string {
  return new StringTable(frontPageForms.strings, () => language).get(id);
}

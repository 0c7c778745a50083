/**
 * A driver that is linked with libraries holds several string tables, and only its code says which goes with which
 * forms. So the table is chosen in which the forms read best.
 */
import { type FormSet, isQuestion, type StringId, type Translations } from "../model.ts";
import { ENGLISH, StringTable } from "../strings.ts";

/** A label or a title is rarely longer than this. */
const LABEL_LENGTH = 60;

function oddness(formSet: FormSet, strings: Translations): number {
  const table = new StringTable(strings, () => ENGLISH);
  const defined = (id: StringId): boolean => id === "" || Object.values(strings).some((each) => id in each);
  const asText = (id: StringId = ""): number => (defined(id) ? 0 : 10);
  const asLabel = (id: StringId): number => {
    const text = table.get(id).trim();
    return asText(id) + Number(text === "" || text.length > LABEL_LENGTH || /[.?!]$/.test(text));
  };
  const shorterHelp = (prompt: StringId, help: StringId = ""): number => {
    const { length } = table.get(help).trim();
    return asText(help) + Number(length > 0 && length < table.get(prompt).length);
  };
  const statements = formSet.forms.flatMap(({ items }) => items.flatMap((item) => (item.kind === "label" ? [] : item)));
  return [
    asLabel(formSet.title) + shorterHelp(formSet.title, formSet.help),
    ...formSet.forms.map(({ title, banners = [] }) =>
      banners.reduce((sum, { text }) => sum + asText(text), asLabel(title)),
    ),
    ...statements.map((each) =>
      isQuestion(each) ? asLabel(each.prompt) + shorterHelp(each.prompt, each.help) : asText(each.prompt),
    ),
  ].reduce((sum, each) => sum + each);
}

/** Among equals, the nearest in the file. */
export function bestStrings(
  formSet: FormSet,
  offset: number,
  tables: readonly { offset: number; strings: Translations }[],
): Translations {
  const ranked = tables.map((table) => ({
    ...table,
    oddness: tables.length > 1 ? oddness(formSet, table.strings) : 0,
  }));
  return (
    ranked.sort((a, b) => a.oddness - b.oddness || Math.abs(a.offset - offset) - Math.abs(b.offset - offset))[0]
      ?.strings ?? {}
  );
}

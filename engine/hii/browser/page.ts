/** A form with its conditions evaluated and its strings looked up: all that the display needs. */
import { Describer } from "../describe.ts";
import { type Banner, type Form, FRONT_PAGE_CLASS, isQuestion, type Statement, type Value } from "../model.ts";
import {
  type Body,
  FORM_BODY,
  FRONT_PAGE_BODY,
  LABEL_WIDTH,
  NESTED_INDENT,
  VALUE_WIDTH,
  WIDE_LABEL_WIDTH,
} from "./geometry.ts";
import { type NumberField, numberFields } from "./numbers.ts";
import type { Settings } from "./settings.ts";
import { wrap } from "./wrap.ts";

export interface Choice {
  readonly text: string;
  readonly value: bigint;
}

export interface Row {
  readonly statement: Statement;
  readonly label: string;
  readonly help: string;
  readonly labelLines: readonly string[];
  readonly valueLines: readonly string[];
  /** The condition that would hide it, under a row that is revealed. */
  readonly reasonLines: readonly string[];
  readonly height: number;
  readonly grayed: boolean;
  readonly selectable: boolean;
  readonly value: Value | undefined;
  readonly choices: readonly Choice[];
  readonly fields: readonly NumberField[];
}

export interface Page {
  readonly form: Form;
  readonly title: string;
  readonly frontPage: boolean;
  readonly body: Body;
  readonly banners: readonly Banner[];
  readonly rows: readonly Row[];
  /** Something on it has storage, so F9 and F10 apply. */
  readonly editable: boolean;
  readonly changed: boolean;
}

/** Drivers rebuild their questions, so identity is the id where there is one. */
export function sameStatement(a: Statement, b: Statement): boolean {
  return isQuestion(a) && isQuestion(b) ? a.id === b.id : a === b;
}

function valueText(
  statement: Statement,
  { value, choices, fields }: Pick<Row, "value" | "choices" | "fields">,
): string {
  const chosen = (wanted: Value | undefined): string[] =>
    choices.flatMap((choice) => (choice.value === wanted ? [`<${choice.text}>`] : [])).slice(0, 1);
  switch (statement.kind) {
    case "checkbox":
      return value ? "[X]" : "[ ]";
    case "oneof":
      return chosen(value).join("");
    case "orderedlist":
      return (typeof value === "object" ? value : []).flatMap(chosen).join("\n");
    case "string":
      return String(value) || "_";
    default:
      return fields.flatMap((field) => field.parts).join("");
  }
}

function buildRow(statement: Statement, form: Form, settings: Settings, reason?: string): Row {
  const { strings } = settings.owner;
  const question = isQuestion(statement) ? statement : undefined;
  const value = question && settings.value(question);
  const choices = (question ? settings.options(question) : []).map((option) => ({
    text: strings.get(option.text),
    value: option.value,
  }));
  const fields = typeof value === "bigint" ? numberFields(statement, value) : [];
  const label = strings.get(statement.prompt);
  const shown =
    statement.kind === "text" ? strings.get(statement.second ?? "") : valueText(statement, { value, choices, fields });
  const width = shown || (question && "options" in question) ? LABEL_WIDTH : WIDE_LABEL_WIDTH;
  const labelLines = wrap(label, width - (statement.nested ? NESTED_INDENT : 0));
  const valueLines = wrap(shown, VALUE_WIDTH);
  const reasonLines = wrap(reason ? `^ ${reason}` : "", WIDE_LABEL_WIDTH);
  const grayed = Boolean(settings.condition(statement, "grayout") || statement.locked || form.locked);
  const readOnly = Boolean(question?.readOnly || question?.value);
  return {
    statement,
    label,
    help: strings.get(statement.help ?? ""),
    labelLines,
    valueLines,
    reasonLines,
    height: Math.max(1, labelLines.length, valueLines.length) + reasonLines.length,
    grayed,
    selectable: statement.kind !== "subtitle" && !grayed && !readOnly && label + shown !== "",
    value,
    choices,
    fields,
  };
}

export function buildPage(form: Form, settings: Settings, revealed = false): Page {
  const { owner } = settings;
  const { guid, classGuids } = owner.formSet;
  const frontPage = [guid, ...classGuids].includes(FRONT_PAGE_CLASS);
  const describer = revealed ? new Describer(owner.formSet, owner.strings) : undefined;
  const rows = owner.statements(form).flatMap((statement) => {
    const hiding = settings.condition(statement, "suppress", "disable");
    return hiding && !describer ? [] : buildRow(statement, form, settings, hiding && describer?.condition(hiding));
  });
  return {
    form,
    title: owner.strings.get(form.title),
    frontPage,
    body: frontPage ? FRONT_PAGE_BODY : FORM_BODY,
    banners: (form.banners ?? []).map((banner) => ({ ...banner, text: owner.strings.get(banner.text) })),
    rows,
    editable: rows.some(({ statement }) => isQuestion(statement) && statement.slot),
    changed: settings.hasChanges,
  };
}

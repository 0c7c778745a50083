/** The parts of the manual that follow from the program's own lists. */
import glossary from "built-in:glossary";
import * as z from "zod";
import { KEYS } from "../../components/panels/Help.tsx";
import { COMMANDS as FIRMWARE_COMMANDS } from "../../engine/firmware/shell/shell.ts";
import { PROFILES } from "../../engine/machine/profiles.ts";
import { PC_SCHEMA } from "../../engine/machine/schemas/pc.ts";
import { PROFILE_SCHEMA } from "../../engine/machine/schemas/profile.ts";
import { COMMANDS as OS_COMMANDS } from "../../engine/os/commands/all.ts";
import { PCS } from "../../engine/platform/pc.ts";
import { EVENT_FIELDS } from "../../engine/training/lesson/event-fields.ts";
import { BUILT_IN_LESSONS } from "../../engine/training/lesson/listing.ts";
import { CAUSES, SYMPTOMS } from "../../engine/training/tickets/catalogue.ts";
import { program } from "../../src/cli.ts";

const code = (text) => `\`${text}\``;
const sentence = (text = "") => text.charAt(0).toUpperCase() + text.slice(1).replace(/(?<![.?]|^)$/, ".");

/** Aligned as the formatter aligns it. */
function table(headings, rows) {
  const cells = [headings, ...rows].map((row) => row.map((cell) => String(cell).replaceAll("|", "\\|")));
  const widths = headings.map((_, column) => Math.max(3, ...cells.map((row) => row[column].length)));
  const line = (row) => `| ${row.map((cell, column) => cell.padEnd(widths[column])).join(" | ")} |`;
  const rule = widths.map((width) => "-".repeat(width));
  return cells.toSpliced(1, 0, rule).map(line).join("\n");
}

function valuesOf({ type, enum: words, items, minimum, maximum, minLength = 0, maxLength }) {
  if (words) return words.map(code).join(", ");
  if (type === "array") return `A list of ${valuesOf(items)}`;
  if (type === "integer") return `${minimum.toLocaleString("en")} to ${maximum.toLocaleString("en")}`;
  return type === "boolean" ? "`true` or `false`" : `Text of ${minLength} to ${maxLength} characters`;
}

function fieldsOf(schema) {
  const rows = ({ properties, required = [] }, prefix = "", above?) =>
    Object.entries(properties).flatMap(([name, field]) => {
      if (field.properties) return rows(field, `${name}.`, field.description);
      const meaning = [required.includes(name) && "It is required.", field.description ?? above]
        .filter(Boolean)
        .join(" ");
      return name === "$schema" ? [] : [[code(prefix + name), valuesOf(field), meaning]];
    });
  return table(["Field", "Values", "Meaning"], rows(z.toJSONSchema(schema, { io: "input" })));
}

function commandLine() {
  const section = (command, name, about) => {
    const { registeredArguments: args, options } = command;
    const word = (arg) =>
      (arg.required ? "" : "[") + arg.name().toUpperCase() + (arg.variadic ? "..." : "") + (arg.required ? "" : "]");
    const rows = [
      ...args.map((arg) => [code(word(arg)), sentence(arg.description)]),
      ...options.map(({ flags, description, mandatory }) => [
        code(flags),
        sentence(description) + (mandatory ? " It is required." : ""),
      ]),
    ];
    const parts = [`### ${name}`, sentence(about), rows.length > 0 && table(["Argument or flag", "Meaning"], rows)];
    return parts.filter(Boolean).join("\n\n");
  };
  const root = "without a flag, open the home screen. With one, power a machine on";
  return [
    section(program, "postlock", root),
    ...program.commands.map((each) => section(each, `postlock ${each.name()}`, each.description())),
  ].join("\n\n");
}

function events() {
  const words = (values) => (typeof values === "string" ? values : values.filter(Boolean).map(code).join(", "));
  const rows = Object.entries(EVENT_FIELDS).map(([type, fields]) => [
    code(type),
    Object.entries(fields)
      .map(([name, values]) => `**${name}**: ${name === "status" ? "a status" : words(values)}`)
      .join("<br>"),
  ]);
  return `${table(["Type", "Fields, and what they can hold"], rows)}\n\nA status is one of ${words(EVENT_FIELDS.lockbox.status)}.`;
}

function troubles() {
  const section = ([symptom, { complaint }]) => {
    const rows = CAUSES.flatMap(({ name, why, texts, cases }) => {
      const own = cases.filter((each) => each.symptom === symptom).map((each) => ({ ...texts, ...each.texts }));
      const all = (field) => [...new Set(own.map((each) => each[field]))].join("<br>");
      return own.length > 0 ? [[`**${name}.** ${why}`, all("tell"), all("fix")]] : [];
    });
    return `## ${complaint}\n\n${table(["Cause", "How you can tell", "Cure"], rows)}`;
  };
  return Object.entries(SYMPTOMS).map(section).join("\n\n");
}

export const GENERATED = {
  glossary: () =>
    Object.entries(glossary)
      .map(([term, meaning]) => `**${term}.** ${meaning}`)
      .join("\n\n"),
  keys: () => table(["Key", "What it does"], Object.entries(KEYS)),
  commands: commandLine,
  events,
  troubles,
  lessons: () =>
    table(
      ["Id", "Title", "Kind", "Level"],
      BUILT_IN_LESSONS.map(({ id, title, kind, level }) => [code(id), title, kind, level]),
    ),
  profiles: () =>
    table(
      ["Name", "Model", "What it is", "Kinds of sanitize"],
      Object.entries(PROFILES).map(([name, { model, description, sanitize = ["none"] }]) => [
        code(name),
        model,
        description,
        sanitize.join(", "),
      ]),
    ),
  "profile-fields": () => fieldsOf(PROFILE_SCHEMA),
  pcs: () =>
    table(
      ["Name", "Model", "What it is"],
      Object.entries(PCS).map(([name, { model = "", description }]) => [code(name), model, description]),
    ),
  "pc-fields": () => fieldsOf(PC_SCHEMA),
  "firmware-commands": () =>
    table(
      ["Command", "What it does"],
      Object.values(FIRMWARE_COMMANDS).map(({ usage, summary }) => [code(usage), sentence(summary)]),
    ),
  "os-commands": () =>
    table(
      ["Command", "What it is for"],
      [...OS_COMMANDS]
        .sort(([a], [b]) => (a < b ? -1 : 1))
        .map(([name, { usage, summary }]) =>
          usage.split(" ")[0] === name
            ? [code(usage), sentence(summary)]
            : [code(name), `The same as ${code(usage.split(" ")[0])}.`],
        ),
    ),
};

/** Reads and checks postlock's own YAML when it is built, so that the program need not do either when it starts. */
import { readdirSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import * as z from "zod";
import { check } from "../engine/machine/schemas/check.ts";
import { prose } from "../engine/training/fields.ts";
import { LESSON_SCHEMA, PROSE_FIELDS } from "../engine/training/lesson/schema.ts";
import { CAUSES_SCHEMA, type Catalogue, COMMON_SCHEMA, SYMPTOMS_SCHEMA } from "../engine/training/tickets/schema.ts";
import { lessonId } from "../src/files/lesson-id.ts";
import { readText } from "../src/files/read.ts";
import { parseYaml } from "../src/files/yaml.ts";

export const BUILT_IN: RegExp = /^built-in:/;

const ROOT = fileURLToPath(new URL("..", import.meta.url));

function read<T>(file: string, schema: z.ZodType<T>): T {
  const { value, locate } = parseYaml(readText(join(ROOT, file)), file, "this cannot be read", PROSE_FIELDS);
  return check(schema, value, locate);
}

function filesIn(folder: string): string[] {
  return readdirSync(join(ROOT, folder))
    .sort()
    .map((name) => join(folder, name));
}

const MODULES: Readonly<Record<string, () => unknown>> = {
  lessons: () => filesIn("lessons").map((file) => ({ id: lessonId(basename(file)), data: read(file, LESSON_SCHEMA) })),
  tickets: (): Catalogue => ({
    causes: filesIn("tickets/causes").flatMap((file) => {
      const { group, causes } = read(file, CAUSES_SCHEMA);
      return Object.entries(causes).map(([id, cause]) => ({ id, group, ...cause }));
    }),
    symptoms: read("tickets/symptoms.yaml", SYMPTOMS_SCHEMA),
    common: read("tickets/common.yaml", COMMON_SCHEMA),
  }),
  glossary: () => read("glossary.yaml", z.record(z.string(), prose)),
};

export function builtInModule(name: string): string {
  const data = MODULES[name.replace(BUILT_IN, "")]?.();
  if (data === undefined) throw new Error(`there is no module ${name}`);
  // V8 reads JSON faster than it reads the same as JavaScript.
  return `export default JSON.parse(${JSON.stringify(JSON.stringify(data))});`;
}

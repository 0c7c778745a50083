/** Public reports of trouble, retold as scripts. The first line of each names its source. */
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { playFile } from "../../support/script.ts";

const CASES = join(import.meta.dirname, "cases");

test.each(readdirSync(CASES).filter((name) => name.endsWith(".steps")))("%s", (name) =>
  expect(playFile(join(CASES, name))).resolves.toBeUndefined(),
);

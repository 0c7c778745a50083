import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "../../support/cli.ts";
import { playFile } from "../../support/script.ts";

const FOLDER = join(ROOT, "test/troubles");

test.each(readdirSync(FOLDER))("%s happens for its real cause, and has its way out", (file) =>
  expect(playFile(join(FOLDER, file))).resolves.toBeUndefined(),
);

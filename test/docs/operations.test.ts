import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "../support/cli.ts";

const read = (path) => readFileSync(join(ROOT, "docs", path), "utf8");
const ROWS = read("operations.md").match(/^\| (?!Operation|-).*/gm);

test.each(
  ROWS.map((row) =>
    row
      .split("|")
      .slice(1)
      .map((cell) => cell.trim()),
  ),
)("%s has a test that exists, or a reason", (_, use, link) => {
  const [, title, file] = /^\[(.+)\]\((.+)\)$/.exec(link) ?? [];
  if (file) expect(read(file)).toContain(title);
  else expect(use).toMatch(/^Left out\. \w/);
});

/** A page has `<!-- generated: NAME -->` and `<!-- end -->` around each such part. `npx vitest run generated -u` writes them anew. */
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "../support/cli.ts";
import { GENERATED } from "./tables.ts";

const PART = /(<!-- generated: ([\w-]+) -->\n)[\s\S]*?(<!-- end -->)/g;
const PAGES = readdirSync(join(ROOT, "docs"))
  .filter((name) => name.endsWith(".md"))
  .map((name) => [name, readFileSync(join(ROOT, "docs", name), "utf8")])
  .filter(([, text]) => text.match(PART));

test.each(PAGES)("%s has the program's own lists", (name, text) =>
  expect(text.replace(PART, (_, start, part, end) => `${start}\n${GENERATED[part]()}\n\n${end}`)).toMatchFileSnapshot(
    join(ROOT, "docs", name),
  ),
);

test("each list stands in the manual once", () => {
  const used = PAGES.flatMap(([, text]) => Array.from(text.matchAll(PART), ([, , part]) => part));
  expect(used.sort()).toEqual(Object.keys(GENERATED).sort());
});

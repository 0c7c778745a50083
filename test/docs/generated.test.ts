/** Pages and tables that are made from the program's own data. `vitest -u` writes them anew. */
import glossary from "built-in:glossary";
import { expect, test } from "vitest";

test("the glossary page is the program's glossary", () => {
  const terms = Object.entries(glossary).map(([term, meaning]) => `**${term}.** ${meaning}\n`);
  const page = ["# Glossary\n", "In postlock, F4 opens this list anywhere, and typing narrows it.\n", ...terms];
  return expect(page.join("\n")).toMatchFileSnapshot("../../docs/glossary.md");
});

/** Leaves in dist/types/ only the declarations that the entry point reaches, and makes them stand without our packages. */
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";

const TYPES = resolve("dist/types");
const IMPORT = /(?:from |import\()"([^"]+)"/g;

/** The packages are bundled, so a user does not have their types. Only internal declarations mention them. */
const UNCHECKED = "// @ts-nocheck\n";

const reached = new Set([join(TYPES, "engine/index.d.ts")]);
for (const file of reached) {
  const text = readFileSync(file, "utf8");
  const imports = Array.from(text.matchAll(IMPORT), ([, path = ""]) => path);
  const ours = imports.filter((path) => path.startsWith("."));
  for (const path of ours) reached.add(join(dirname(file), path.replace(/\.ts$/, ".d.ts")));
  if (ours.length < imports.length) writeFileSync(file, UNCHECKED + text);
}

for (const name of readdirSync(TYPES, { recursive: true, encoding: "utf8" })) {
  if (name.endsWith(".ts") && !reached.has(join(TYPES, name))) rmSync(join(TYPES, name));
}

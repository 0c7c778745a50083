/** Bundles the program as the one function that src/load-program.ts expects, and keeps its bytecode. */
import { execFileSync } from "node:child_process";
import { chmodSync, writeFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { resolve } from "node:path";
import { build, type Metafile, type Plugin, type PluginBuild } from "esbuild";
import { PROGRAM_FILE, WRAPPER } from "../src/load-program.ts";
import { PROGRAM } from "./options.ts";

/** Inside a function there is no `import`. Node's modules are required instead, each when it is first needed. */
const requireBuiltins: Plugin = {
  name: "require-builtins",
  setup(bundler: PluginBuild): void {
    bundler.onResolve({ filter: /^[a-z]/ }, ({ path, kind }) => {
      if (!isBuiltin(path)) return undefined;
      return kind === "require-call" ? { external: true } : { path, namespace: "builtin", sideEffects: false };
    });
    bundler.onLoad({ filter: /./, namespace: "builtin" }, ({ path }) => ({
      contents: `module.exports = require("${path}");`,
    }));
  },
};

/** A stand-in is the only module that still gets the package itself. */
const standIns: Plugin = {
  name: "stand-ins",
  setup(bundler: PluginBuild): void {
    bundler.onResolve({ filter: /^(string-width|slice-ansi)$/ }, ({ path: name, importer }) => {
      const path = resolve(`build/stand-ins/${name}.ts`);
      return importer === path ? undefined : { path };
    });
  },
};

export async function buildProgram(): Promise<Metafile> {
  const { outputFiles, metafile } = await build({
    ...PROGRAM,
    entryPoints: ["src/cli.ts"],
    plugins: [...PROGRAM.plugins, standIns, requireBuiltins],
    // Ink's layout engine would load Node's whole HTTP client, only to fetch itself from a data: URL.
    define: { ...PROGRAM.define, "import.meta.url": "bundleUrl", fetch: "undefined" },
    banner: {},
    write: false,
  });
  // It is read as Latin-1, which is quickest. esbuild escapes all else but regular expressions.
  const code = (outputFiles[0]?.text ?? "")
    .replace(/export\s*(\{main\});\s*$/, "return $1")
    .replace(/[^\0-\x7f]/g, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`);
  writeFileSync(`dist/${PROGRAM_FILE}`, `${WRAPPER.start}"use strict";${code}${WRAPPER.end}`);

  const launcher = { ...PROGRAM, banner: { js: "#!/usr/bin/env node" }, minifyWhitespace: false };
  await build({ ...launcher, entryPoints: ["src/launcher.ts"], outfile: "dist/cli.js" });
  chmodSync("dist/cli.js", 0o755);
  execFileSync(process.execPath, ["--import", "tsx", "build/warm-up.ts"], { stdio: ["ignore", "ignore", "inherit"] });
  return metafile;
}

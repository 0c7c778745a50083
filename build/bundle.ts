/** Writes dist/: the program and the library, each with all that it needs. */
import { chmodSync, rmSync, writeFileSync } from "node:fs";
import { type BuildOptions, build, type Plugin, type PluginBuild } from "esbuild";
import { FORM_SOURCES, formModule } from "./forms.ts";
import { licenseNotices } from "./licenses.ts";

const plugin: Plugin = {
  name: "postlock",
  setup(bundler: PluginBuild): void {
    bundler.onLoad({ filter: FORM_SOURCES }, ({ path }) => ({ contents: formModule(path) }));
    // Ink loads React's developer tools on demand, and they are not installed.
    bundler.onLoad({ filter: /ink[\\/]build[\\/]devtools\.js$/ }, () => ({ contents: "" }));
  },
};

const common = {
  bundle: true,
  format: "esm",
  target: "node20.19",
  outdir: "dist",
  plugins: [plugin],
  mainFields: ["module", "main"],
  metafile: true,
  legalComments: "none",
} as const satisfies BuildOptions;

rmSync("dist", { recursive: true, force: true });

const results = await Promise.all([
  build({
    ...common,
    entryPoints: ["src/cli.ts"],
    platform: "node",
    splitting: true,
    chunkNames: "chunks/[name]-[hash]",
    minifyWhitespace: true,
    minifySyntax: true,
    define: { "process.env.NODE_ENV": '"production"' },
    // Bundled CommonJS packages still require Node's own modules.
    banner: {
      js: '#!/usr/bin/env node\nimport{createRequire as $require}from"node:module";const require=$require(import.meta.url);',
    },
  }),
  build({ ...common, entryPoints: ["engine/index.ts"], platform: "neutral" }),
]);

chmodSync("dist/cli.js", 0o755);
writeFileSync(
  "dist/THIRD-PARTY-LICENSES.txt",
  licenseNotices(results.flatMap(({ metafile }) => Object.keys(metafile.inputs))),
);

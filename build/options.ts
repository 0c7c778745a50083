/** How a bundle is made. The benchmark's baseline is made with the program's options. */
import type { BuildOptions, Plugin, PluginBuild } from "esbuild";
import { BUILT_IN, builtInModule } from "./built-in.ts";
import { FORM_SOURCES, formModule } from "./forms.ts";

const plugin: Plugin = {
  name: "postlock",
  setup(bundler: PluginBuild): void {
    bundler.onLoad({ filter: FORM_SOURCES }, ({ path }) => ({ contents: formModule(path) }));
    bundler.onResolve({ filter: BUILT_IN }, ({ path }) => ({ path, namespace: "built-in" }));
    bundler.onLoad({ filter: BUILT_IN, namespace: "built-in" }, ({ path }) => ({ contents: builtInModule(path) }));
    // Ink loads React's developer tools on demand, and they are not installed.
    bundler.onLoad({ filter: /ink[\\/]build[\\/]devtools\.js$/ }, () => ({ contents: "" }));
  },
};

export const LIBRARY = {
  bundle: true,
  format: "esm",
  target: "node20.19",
  platform: "neutral",
  plugins: [plugin],
  mainFields: ["module", "main"],
  metafile: true,
  legalComments: "none",
} as const satisfies BuildOptions;

export const PROGRAM = {
  ...LIBRARY,
  platform: "node",
  minifyWhitespace: true,
  minifySyntax: true,
  define: { "process.env.NODE_ENV": '"production"' },
  // Bundled CommonJS packages still require Node's own modules.
  banner: {
    js: '#!/usr/bin/env node\nimport{createRequire as $require}from"node:module";const require=$require(import.meta.url);',
  },
} as const satisfies BuildOptions;

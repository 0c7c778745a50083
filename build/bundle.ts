/** Writes dist/: the program, the library and the page, each with all that it needs. */
import { chmodSync, rmSync, writeFileSync } from "node:fs";
import { build } from "esbuild";
import { licenseNotices } from "./licenses.ts";
import { LIBRARY, PROGRAM } from "./options.ts";
import { pageTemplate } from "./page.ts";

rmSync("dist", { recursive: true, force: true });

const bundles = await Promise.all([
  build({ ...LIBRARY, entryPoints: ["engine/index.ts"], outdir: "dist" }),
  build({
    ...PROGRAM,
    entryPoints: { cli: "src/main.ts" },
    outdir: "dist",
    // In chunks, so that a command loads only its own.
    splitting: true,
    // postlock uses no network. Given `fetch`, Ink's layout engine loads Node's HTTP client only to read a data: URL.
    define: { ...PROGRAM.define, fetch: "undefined" },
  }),
]);
chmodSync("dist/cli.js", 0o755);
writeFileSync("dist/page.html", await pageTemplate());
writeFileSync(
  "dist/THIRD-PARTY-LICENSES.txt",
  licenseNotices(bundles.flatMap(({ metafile }) => Object.keys(metafile.inputs))),
);

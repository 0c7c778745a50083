/** Writes dist/: the program and the library, each with all that it needs. */
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { build } from "esbuild";
import { licenseNotices } from "./licenses.ts";
import { LIBRARY } from "./options.ts";
import { buildProgram } from "./program.ts";

rmSync("dist", { recursive: true, force: true });
mkdirSync("dist");

const library = await build({ ...LIBRARY, entryPoints: ["engine/index.ts"], outdir: "dist" });
const inputs = [library.metafile, await buildProgram()].flatMap((metafile) => Object.keys(metafile.inputs));
writeFileSync("dist/THIRD-PARTY-LICENSES.txt", licenseNotices(inputs));

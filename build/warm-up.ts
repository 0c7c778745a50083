/** Runs the program through what most runs need, and writes the bytecode that V8 made on the way. */
import { writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { BYTECODE_FILE, loadProgram } from "../src/load-program.ts";

const SCRIPT = "build/warm-up.steps";

const program = loadProgram(pathToFileURL("dist/cli.js").href);
await program.main(["node", "postlock", "run", SCRIPT, "--json"]);
await program.main(["node", "postlock", "export", "docs/picture.steps", "--format", "cast", "--size", "120x32"]);
writeFileSync(`dist/${BYTECODE_FILE}`, program.bytecode());

/** Runs the program through what most runs need, and writes the bytecode that V8 made on the way. */
import { writeFileSync } from "node:fs";
import { PassThrough } from "node:stream";
import { pathToFileURL } from "node:url";
import { BYTECODE_FILE, loadProgram } from "../src/load-program.ts";

const SCRIPT = "build/warm-up.steps";

const program = loadProgram(pathToFileURL("dist/cli.js").href);
await program.main(["node", "postlock", "run", SCRIPT, "--json"]);
await program.main(["node", "postlock", "export", "docs/picture.steps", "--format", "cast", "--size", "120x32"]);
const keyboard: PassThrough = Object.assign(new PassThrough(), { isTTY: true, setRawMode: () => keyboard });
Object.defineProperty(process, "stdin", { value: keyboard });
Object.assign(process.stdout, { isTTY: true, columns: 120, rows: 32 });
await program.main(["node", "postlock"]);
await program.main(["node", "postlock", "--drive", "sata-hdd"]);
keyboard.emit("data", "\x1bOQ\x1b[B");

writeFileSync(`dist/${BYTECODE_FILE}`, program.bytecode());
process.exit();

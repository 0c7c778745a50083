/**
 * dist/cli.js. Compiling takes longer than most commands run, so the build keeps V8's bytecode beside the program.
 * Another version of Node turns that down by itself, and compiles as usual.
 */
import { loadProgram } from "./load-program.ts";

await loadProgram(import.meta.url).main(process.argv);

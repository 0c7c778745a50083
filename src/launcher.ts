/**
 * dist/cli.js. Compiling takes longer than most commands run, so the build keeps V8's bytecode beside the program.
 * Any other Node than the one that built it compiles as usual.
 */
import { loadProgram } from "./load-program.ts";

await loadProgram(import.meta.url).main(process.argv);

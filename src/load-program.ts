import { Script } from "node:vm";

// An `import` would also load all that these modules offer on demand, such as streams.
const { existsSync, readFileSync } = process.getBuiltinModule("node:fs");
const { createRequire } = process.getBuiltinModule("node:module");

export const PROGRAM_FILE = "program.js";
export const BYTECODE_FILE = "program.bytecode";

/** The bundle is one function of these, which gives the exports of cli.ts. */
export const WRAPPER = { start: "(async function(require,bundleUrl){", end: "})" } as const;

export interface LoadedProgram {
  main(argv: readonly string[]): Promise<void>;
  /** Of every function that has run so far. */
  bytecode(): Uint8Array;
}

/** `beside` is the URL of any file in dist/. */
export function loadProgram(beside: string): LoadedProgram {
  const [source, cache] = [new URL(PROGRAM_FILE, beside), new URL(BYTECODE_FILE, beside)];
  const script = new Script(readFileSync(source, "latin1"), {
    filename: source.href,
    cachedData: existsSync(cache) ? readFileSync(cache) : undefined,
  });
  const exported: Promise<Pick<LoadedProgram, "main">> = script.runInThisContext()(createRequire(source), source.href);
  return { main: async (argv) => (await exported).main(argv), bytecode: () => script.createCachedData() };
}

import { Script } from "node:vm";

// An `import` would also load all that these modules offer on demand, such as streams.
const { existsSync, readFileSync, statSync } = process.getBuiltinModule("node:fs");
const { createRequire } = process.getBuiltinModule("node:module");

export const PROGRAM_FILE = "program.js";

/**
 * Bytecode fits only the very build of Node that made it. V8's own check is too weak: Node 20.19 accepts that of 20.20,
 * and crashes. The executable's size tells apart two builds of one version.
 */
function nodeBuild(): string {
  const size = statSync(process.execPath, { throwIfNoEntry: false })?.size;
  return [process.version, process.platform, process.arch, size].join("-");
}

export const BYTECODE_FILE: string = `program-${nodeBuild()}.bytecode`;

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

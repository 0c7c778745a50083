/** The preload library, which ships as source and is compiled on first use. */
import { spawnSync } from "node:child_process";
import { createHash, randomUUID } from "node:crypto";
import { accessSync, constants, existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync } from "node:fs";
import { dirname, resolve } from "node:path";
import envPaths from "env-paths";
import { InputError } from "../../engine/efi/input-error.ts";
import { shipped } from "../files/package.ts";
import { causeOf } from "../files/system-error.ts";

/** The C library's headers say that paths are never null, but some programs pass null to see what happens. */
const FLAGS = ["-std=gnu11", "-O2", "-shared", "-fPIC", "-fno-delete-null-pointer-checks"];

function compile(sources: readonly string[], output: string): void {
  const { error, status, stderr } = spawnSync("cc", [...FLAGS, "-o", output, ...sources, "-ldl"], { encoding: "utf8" });
  const remedy = "on Debian or Ubuntu, install gcc and libc6-dev";
  if (error) throw new InputError(`exec needs a C compiler once, and cannot run cc: ${causeOf(error)}; ${remedy}`);
  if (status !== 0) throw new InputError(`cc could not compile the preload library; ${remedy}\n${stderr.trimEnd()}`);
}

function prepareCache(folder: string): void {
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    accessSync(folder, constants.W_OK);
  } catch (error) {
    throw new InputError(`cannot be written: ${causeOf(error)}; XDG_CACHE_HOME chooses another cache`, {
      file: folder,
    });
  }
}

/** Returns the library's path. Of two that compile at once, each puts a whole file in place. */
export function preloadLibrary(): string {
  const files = readdirSync(shipped("native"))
    .sort()
    .map((name) => shipped("native", name));
  const hash = createHash("sha256").update(FLAGS.join(" "));
  for (const file of files) hash.update(readFileSync(file));
  const { cache } = envPaths("postlock", { suffix: "" });
  const library = resolve(cache, `preload-${process.arch}-${hash.digest("hex").slice(0, 16)}.so`);
  if (existsSync(library)) return library;

  prepareCache(dirname(library));
  const temporary = `${library}.${randomUUID()}.tmp`;
  try {
    compile(
      files.filter((file) => file.endsWith(".c")),
      temporary,
    );
    renameSync(temporary, library);
  } finally {
    rmSync(temporary, { force: true });
  }
  return library;
}

/** Compiles an imported `.vfr` or `.uni` into a module, for the bundler and the test runner alike. */

import { readUni } from "../engine/hii/uni.ts";
import { compileVfr, type SourceFile } from "../engine/hii/vfr/compile.ts";
import { readText } from "../src/files/read.ts";

export const FORM_SOURCES: RegExp = /\.(vfr|uni)$/;

function source(file: string): SourceFile {
  return { file, text: readText(file) };
}

function compile(file: string): unknown {
  const strings = readUni(source(file.replace(FORM_SOURCES, ".uni")));
  if (file.endsWith(".uni")) return strings;
  const formSet = compileVfr(source(file), { strings });
  const [unsupported] = formSet.unsupported;
  if (unsupported) throw new Error(`${unsupported.place}: the browser does not support ${unsupported.what}`);
  return { formSet, strings };
}

export function formModule(file: string): string {
  // JSON has no bigint. No string of ours holds a NUL, so that marks the ones to turn into literals.
  const json = JSON.stringify(compile(file), (_, value) => (typeof value === "bigint" ? `\0${value}` : value));
  return `export default ${json.replace(/"\\u0000(-?\d+)"/g, "$1n")};`;
}

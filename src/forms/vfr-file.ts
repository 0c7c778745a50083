/** Compiles someone else's VFR, supplying what edk2's build would. */
import { readdirSync, statSync } from "node:fs";
import { dirname, isAbsolute, join, parse } from "node:path";
import { describePlace, InputError } from "../../engine/efi/input-error.ts";
import type { FormPackage, Translations, Unsupported } from "../../engine/hii/model.ts";
import { readUni } from "../../engine/hii/uni.ts";
import { compileVfr, type SourceFile } from "../../engine/hii/vfr/compile.ts";
import { lineAt, readText } from "../files/read.ts";

export interface VfrOptions {
  readonly include?: readonly string[];
  /** Each as NAME or NAME=VALUE. */
  readonly define?: readonly string[];
  readonly strings?: readonly string[];
}

/** edk2's build makes a macro of every GUID in its package files. This is the one that its own forms use. */
const BUILD_MACROS = { gEfiIfrFrontPageGuid: "{0xe58809f8,0xfbc1,0x48e2,{0x88,0x3a,0xa3,0x0f,0xdc,0x4b,0x44,0x1e}}" };

const PCD =
  /(?<!#\s*define\s+)\b((?:FixedPcdGet|PcdGet)(?:8|16|32|64|Bool)|FeaturePcdGet)[ \t]*\([ \t]*(Pcd\w+)[ \t]*\)/g;

function kindOf(path: string): "file" | "folder" | undefined {
  try {
    return statSync(path).isDirectory() ? "folder" : "file";
  } catch {
    return undefined;
  }
}

function macros(definitions: readonly string[]): Record<string, string> {
  return Object.fromEntries(
    definitions.map((definition) => {
      const [, name, value = "1"] = /^([A-Za-z_]\w*(?:\([^)]*\))?)(?:=(.*))?$/s.exec(definition) ?? [];
      if (!name) throw new InputError(`-D ${definition}: write NAME or NAME=VALUE`);
      return [name, value];
    }),
  );
}

/** The file with the VFR's own name comes last, since a later definition wins. */
function stringsBeside(path: string): string[] {
  const isOwn = (name: string): number =>
    Number(parse(name).name.toLowerCase().startsWith(parse(path).name.toLowerCase()));
  const names = readdirSync(dirname(path)).filter((name) => /^[^.].*\.uni$/i.test(name));
  return names
    .sort()
    .sort((a, b) => isOwn(a) - isOwn(b))
    .map((name) => join(dirname(path), name));
}

function merged(tables: readonly Translations[]): Translations {
  const languages = [...new Set(tables.flatMap(Object.keys))];
  return Object.fromEntries(languages.map((tag) => [tag, Object.assign({}, ...tables.map((table) => table[tag]))]));
}

/** Every file that it reads is added to `read`, also when it fails. */
export function compileVfrFile(source: SourceFile, options: VfrOptions, read: Set<string>): FormPackage {
  const { include: folders = [] } = options;
  const missing = folders.find((folder) => kindOf(folder) !== "folder");
  if (missing !== undefined) throw new InputError("there is no such include folder", { file: missing });
  const defines: Record<string, string> = { ...BUILD_MACROS, ...macros(options.define ?? []) };
  const assumed = new Map<string, Unsupported>();

  const withPcds = ({ file, text }: SourceFile): SourceFile => ({
    file,
    text: text.replace(PCD, (call, getter: string, name: string, at: number) => {
      if (Object.keys(defines).some((macro) => macro.startsWith(`${getter}(`))) return call;
      if (name in defines || assumed.has(name)) return defines[name] ?? "1";
      const place = describePlace({ file, line: lineAt(text, at) });
      assumed.set(name, { what: `the value of ${name}, taken as 1 unless -D ${name}=VALUE gives it`, place });
      return "1";
    }),
  });
  const open = (file: string): SourceFile => {
    read.add(file);
    return { file, text: readText(file) };
  };
  const include = (written: string, from: string): SourceFile | undefined => {
    const name = written.replaceAll("\\", "/");
    const candidates = isAbsolute(name) ? [name] : [dirname(from), ...folders].map((folder) => join(folder, name));
    const file = candidates.find((path) => kindOf(path) === "file");
    return file === undefined ? undefined : withPcds(open(file));
  };

  const files = options.strings ?? stringsBeside(source.file);
  const strings = files.length > 0 ? merged(files.map((file) => readUni(open(file), include))) : undefined;
  const formSet = compileVfr(withPcds(source), { include, defines, strings });
  return {
    formSet: { ...formSet, unsupported: [...formSet.unsupported, ...assumed.values()] },
    strings: strings ?? {},
  };
}

/** Compiles someone else's VFR, supplying what edk2's build would. */
import { dirname, isAbsolute, parse, resolve } from "node:path";
import { describePlace, InputError } from "../../engine/efi/input-error.ts";
import type { FormPackage, Translations, Unsupported } from "../../engine/hii/model.ts";
import { readUni } from "../../engine/hii/uni.ts";
import { compileVfr, type SourceFile } from "../../engine/hii/vfr/compile.ts";
import { readText } from "../files/read.ts";
import { MAX_TEXT_SIZE } from "../files/source.ts";
import { lineAt } from "../files/text.ts";
import { filesIn, findIn, kindOf } from "./paths.ts";
import { surroundingsOf } from "./surroundings.ts";

export interface VfrOptions {
  readonly include?: readonly string[];
  /** Each as NAME or NAME=VALUE. */
  readonly define?: readonly string[];
  readonly strings?: readonly string[];
}

/** The one GUID that edk2's own forms take from a package, for a form that has been copied out of its tree. */
const FRONT_PAGE = { gEfiIfrFrontPageGuid: "{0xe58809f8,0xfbc1,0x48e2,{0x88,0x3a,0xa3,0x0f,0xdc,0x4b,0x44,0x1e}}" };

/** The build writes this header, to number the strings. Here they go by their names. */
const STRING_NUMBERS = /StrDefs\.h$/i;

const PCD =
  /\b((?:FixedPcdGet|PcdGet)(?:8|16|32|64|Bool)|FeaturePcdGet)(?<!#\s*define\s+\w+)[ \t]*\([ \t]*((?:\w+\.)?(\w+))[ \t]*\)/g;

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
  const isOwn = (file: string): number =>
    Number(parse(file).name.toLowerCase().startsWith(parse(path).name.toLowerCase()));
  return filesIn(dirname(path), ".uni").sort((a, b) => isOwn(a) - isOwn(b));
}

function merged(tables: readonly Translations[]): Translations {
  const languages = [...new Set(tables.flatMap(Object.keys))];
  return Object.fromEntries(languages.map((tag) => [tag, Object.assign({}, ...tables.map((table) => table[tag]))]));
}

/** Puts values in the place of a source's PCDs, and remembers those that it had to guess. */
class Pcds {
  readonly guessed = new Map<string, Unsupported>();

  constructor(
    private readonly defines: Readonly<Record<string, string>>,
    private readonly declared: ReadonlyMap<string, string>,
  ) {}

  fill({ file, text }: SourceFile): SourceFile {
    const { defines, declared, guessed } = this;
    const filled = text.replace(PCD, (call, getter: string, _full: string, name: string, at: number) => {
      if (Object.keys(defines).some((macro) => macro.startsWith(`${getter}(`))) return call;
      const value = Object.hasOwn(defines, name) ? defines[name] : declared.get(name);
      // Any other name is a macro's parameter.
      if (value !== undefined || !name.startsWith("Pcd")) return value ?? call;
      const what = `the value of ${name}, taken as 1 unless -D ${name}=VALUE gives it`;
      if (!guessed.has(name)) guessed.set(name, { what, place: describePlace({ file, line: lineAt(text, at) }) });
      return "1";
    });
    return { file, text: filled };
  }

  /** A guess may be what a fault comes from. */
  explaining(error: unknown): unknown {
    if (!(error instanceof InputError) || this.guessed.size === 0) return error;
    const names = [...this.guessed.keys()].slice(0, 5).join(", ");
    return new InputError(
      `${error.reason} (no .dec file has ${names}, so 1 was taken; -D NAME=VALUE gives a value)`,
      error.place,
    );
  }
}

/** Every file that it reads is added to `read`, also when it fails. */
export function compileVfrFile(source: SourceFile, options: VfrOptions, read: Set<string>): FormPackage {
  const { include: given = [] } = options;
  const missing = given.find((folder) => kindOf(folder) !== "folder");
  if (missing !== undefined) throw new InputError("there is no such include folder", { file: missing });

  // Outside a string file, only comments have letters of any code page, so a stray byte is let pass there.
  const open = (file: string): SourceFile => {
    read.add(file);
    return { file, text: readText(file, MAX_TEXT_SIZE, !/\.uni$/i.test(file)) };
  };
  // A file that only happens to lie around the VFR must not keep it from opening.
  const glance = (file: string): string => {
    try {
      return readText(file, MAX_TEXT_SIZE, true);
    } catch (error) {
      if (error instanceof InputError) return "";
      throw error;
    }
  };
  const around = surroundingsOf(source.file, given, glance);
  const defines = macros(options.define ?? []);
  const pcds = new Pcds(defines, around.pcds);
  const include = (written: string, from: string): SourceFile | undefined => {
    const name = written.replaceAll("\\", "/");
    const file = findIn(
      isAbsolute(name) ? [parse(name).root] : [dirname(from), ...around.folders],
      name.slice(parse(name).root.length),
    );
    if (file !== undefined) return pcds.fill(open(file));
    return STRING_NUMBERS.test(name) ? { file: name, text: "" } : undefined;
  };

  const beside = stringsBeside(source.file);
  const elsewhere = around.strings.filter((file) => !beside.some((each) => resolve(each) === resolve(file)));
  const files = options.strings ?? [...elsewhere, ...beside];
  const strings = files.length > 0 ? merged(files.map((file) => readUni(open(file), include))) : undefined;
  try {
    const formSet = compileVfr(pcds.fill(source), {
      include,
      defines: { ...FRONT_PAGE, ...around.guids, ...defines },
      strings,
    });
    return {
      formSet: { ...formSet, unsupported: [...formSet.unsupported, ...pcds.guessed.values()] },
      strings: strings ?? {},
    };
  } catch (error) {
    throw pcds.explaining(error);
  }
}

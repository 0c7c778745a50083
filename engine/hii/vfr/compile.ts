import type { FormSet, Translations } from "../model.ts";
import { Cursor } from "./cursor.ts";
import { Declarations } from "./declarations.ts";
import { readFormSet } from "./form-set.ts";
import { Pass } from "./pass.ts";
import { preprocess } from "./preprocessor.ts";
import type { SourceFile } from "./source.ts";
import { Symbols } from "./symbols.ts";

export type { SourceFile };

export interface CompileOptions {
  /** Finds the file that an `#include` in the file `from` names. */
  readonly include?: (name: string, from: string) => SourceFile | undefined;
  /** Macros, as a C compiler's `-D` gives them. */
  readonly defines?: Readonly<Record<string, string>>;
  /** If given, every STRING_TOKEN must be defined in at least one language. */
  readonly strings?: Translations;
}

/** Throws an InputError at the first fault. */
export function compileVfr(source: SourceFile, { include, defines, strings }: CompileOptions = {}): FormSet {
  const start = { file: source.file, line: 1 };
  const cursor = new Cursor(preprocess(source, include, defines), start, "file");
  const declarations = new Declarations(cursor);
  const tokens = cursor.rest();
  const stringIds = strings && new Set(Object.values(strings).flatMap((table) => Object.keys(table)));

  // An expression may refer to a later question, and a later question may claim any id. So, like an assembler, read
  // once for the symbols and once for the result.
  const survey = new Pass(new Cursor(tokens, start, "file"), stringIds);
  readFormSet(survey, declarations);
  const symbols = new Symbols(survey.questions);
  return readFormSet(new Pass(new Cursor(tokens, start, "file"), stringIds, symbols), declarations);
}

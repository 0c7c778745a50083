import { writeFileSync } from "node:fs";
import { isatty } from "node:tty";
import { InputError } from "../../engine/efi/input-error.ts";
import { columns, harmless } from "../../engine/efi/text.ts";
import { causeOf, statsOf } from "../files/system-error.ts";

export const Exit = { ok: 0, failed: 1, badInput: 2 } as const;

/** For flags that each choose what a command prints. */
export function refuseTogether<Options>(options: Options, flags: readonly (keyof Options & string)[]): void {
  const [first, second] = flags.filter((flag) => options[flag]);
  if (second) throw new InputError(`--${first} and --${second} do not go together`);
}

const STDOUT = 1;

/** Ends the program. A reader that has closed its pipe has seen enough, and that is no failure. */
export function outputFailed(error: NodeJS.ErrnoException): never {
  if (error.code === "EPIPE" || isatty(STDOUT)) process.exit();
  complain(`the output cannot be written: ${causeOf(error)}`);
  process.exit(Exit.badInput);
}

/** Writes all of it to standard output, or fails loudly. Node's stream writes to a file once, and ignores a short count. */
export function writeOut(text: string): void {
  if (!statsOf(STDOUT)?.isFile()) return void process.stdout.write(text);
  try {
    writeFileSync(STDOUT, text);
  } catch (error) {
    outputFailed(error as NodeJS.ErrnoException);
  }
}

export function print(text: string): void {
  writeOut(`${harmless(text)}\n`);
}

/** JSON leaves some controls as they are, and a terminal would obey them. */
export function jsonText(value: unknown, indent?: number): string {
  const escaped = (char: string): string => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return JSON.stringify(value, undefined, indent).replace(/[\u007f-\u009f\u2028-\u202e\u2066-\u2069]/g, escaped);
}

export function printJson(value: unknown, indent?: number): void {
  print(jsonText(value, indent));
}

export function complain(text: string): void {
  process.stderr.write(`postlock: ${harmless(text)}\n`);
}

export function printTable(rows: readonly (readonly string[])[]): void {
  print(columns(rows, "  ").join("\n"));
}

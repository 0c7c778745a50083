import { InputError } from "../../engine/efi/input-error.ts";
import { columns, harmless } from "../../engine/efi/text.ts";

export const Exit = { ok: 0, failed: 1, badInput: 2 } as const;

/** For flags that each choose what a command prints. */
export function refuseTogether<Options>(options: Options, flags: readonly (keyof Options & string)[]): void {
  const [first, second] = flags.filter((flag) => options[flag]);
  if (second) throw new InputError(`--${first} and --${second} do not go together`);
}

export function print(text: string): void {
  process.stdout.write(`${harmless(text)}\n`);
}

/** JSON leaves some controls as they are, and a terminal would obey them. */
export function printJson(value: unknown, indent?: number): void {
  const escaped = (char: string): string => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`;
  print(JSON.stringify(value, undefined, indent).replace(/[\u007f-\u009f\u2028-\u202e\u2066-\u2069]/g, escaped));
}

export function complain(text: string): void {
  process.stderr.write(`postlock: ${harmless(text)}\n`);
}

export function printTable(rows: readonly (readonly string[])[]): void {
  print(columns(rows, "  ").join("\n"));
}

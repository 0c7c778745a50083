import { toHex } from "../../engine/efi/bytes.ts";
import { InputError } from "../../engine/efi/input-error.ts";
import { plural } from "../../engine/efi/text.ts";
import { describeVariable } from "../../engine/firmware/describe-variable.ts";
import { loadFlash } from "../../engine/machine/saved.ts";
import { readFlash } from "../../engine/platform/flash/flash-store.ts";
import { flashImage, freshRecord } from "../../engine/platform/flash/store-format.ts";
import { attributeNames, type Variable } from "../../engine/platform/variables.ts";
import { OutputFile } from "../files/output-file.ts";
import { displayName, readBytes } from "../files/read.ts";
import { decodeSavedMachine, MAX_MACHINE_SIZE } from "../files/saved-machine.ts";
import { Exit, print, printJson } from "./output.ts";

export interface VarsOptions {
  readonly json?: boolean;
  readonly export?: string;
  readonly force?: boolean;
}

const BYTES_SHOWN = 32;

/** A saved machine is JSON, so it starts with a brace or a comment, whatever its encoding. */
function imageOf(bytes: Uint8Array, file: string): Uint8Array {
  const start = Buffer.from(bytes.subarray(0, 64)).toString("latin1");
  return bytes.length === 0 || /^[\s\0\xef\xbb\xbf\xfe\xff]*(\{|\/\0?[/*])/.test(start)
    ? loadFlash(decodeSavedMachine(bytes, file).flash)
    : bytes;
}

function printVariable(variable: Variable): void {
  const { name, guid, attributes, data } = variable;
  const flags = attributeNames(attributes);
  const described = describeVariable(variable);
  const raw = toHex(data.subarray(0, BYTES_SHOWN)) + (data.length > BYTES_SHOWN ? "…" : "");
  print(`${name}  ${guid}  ${flags}  ${plural(data.length, "byte")}`);
  for (const line of described.length > 0 ? described : [raw]) print(`    ${line}`);
}

export function vars(path: string, options: VarsOptions): number {
  const file = displayName(path);
  const variables = InputError.within(
    { file },
    () => readFlash(imageOf(readBytes(path, MAX_MACHINE_SIZE), file)).variables,
  );
  if (options.export !== undefined) {
    new OutputFile(options.export, [path], options.force).write(
      InputError.within({ file }, () => flashImage(variables.map(freshRecord))),
    );
  }
  if (options.json)
    printJson(
      variables.map(({ name, guid, attributes, data }) => ({ name, guid, attributes, data: toHex(data) })),
      2,
    );
  else if (options.export !== undefined) print(`Wrote ${plural(variables.length, "variable")} to ${options.export}.`);
  else if (variables.length === 0) print("The store is empty.");
  else variables.forEach(printVariable);
  return Exit.ok;
}

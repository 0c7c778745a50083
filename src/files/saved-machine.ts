/** A saved machine as the bytes of its file. */
import { InputError } from "../../engine/efi/input-error.ts";
import type { Machine } from "../../engine/machine/machine.ts";
import type { SavedMachine } from "../../engine/machine/saved.ts";
import { checkSavedMachine } from "../../engine/machine/schemas/saved-machine.ts";
import { parseJson } from "./json.ts";
import { decodeText, MIB } from "./text.ts";

export const MAX_MACHINE_SIZE: number = 64 * MIB;

/** In any encoding, and however damaged the rest is. */
export function beginsLike(format: string, bytes: Uint8Array): boolean {
  return String.fromCharCode(...bytes.subarray(0, 400).filter(Boolean))
    .toLowerCase()
    .includes(format);
}

export function decodeSavedMachine(bytes: Uint8Array, file: string): SavedMachine {
  const looksOurs = beginsLike("postlock-machine", bytes);
  const what = looksOurs ? "this saved machine is damaged" : "this is not a saved postlock machine";
  let text: string;
  try {
    text = decodeText(bytes, file);
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${what}: ${error.reason}`, error.place) : error;
  }
  const { value, locate } = parseJson(text, file, what);
  return checkSavedMachine(value, locate);
}

/** Throws an InputError for a machine that could not be opened again. */
export function encodeSavedMachine(machine: Machine, file: string): Uint8Array {
  const bytes = new TextEncoder().encode(`${JSON.stringify(machine.save(), undefined, 2)}\n`);
  if (bytes.length <= MAX_MACHINE_SIZE) return bytes;
  const reason = `the machine has outgrown the limit of ${MAX_MACHINE_SIZE / MIB} MiB, and could not be opened again`;
  throw new InputError(`cannot be written: ${reason}`, { file });
}

/** A user's file, wherever it is: on a disk, dropped on a page, or packed into one. */
import { InputError } from "../../engine/efi/input-error.ts";
import { decodeText, MIB } from "./text.ts";

export const MAX_TEXT_SIZE: number = 16 * MIB;

/** These throw an InputError that names the file. */
export interface Source {
  /** As messages name it. */
  readonly file: string;
  /** Without its folder. */
  readonly name: string;
  bytes(limit: number): Uint8Array;
  /** The file that this one means where it writes a name. */
  named(written: string): Source;
}

export function tooLarge(file: string, limit: number): InputError {
  return new InputError(`the file is larger than the limit of ${limit / MIB} MiB`, { file });
}

export function textOf(source: Source, limit: number = MAX_TEXT_SIZE): string {
  return decodeText(source.bytes(limit), source.file);
}

/** The one way out for a command's output file. A slip of the arguments must not cost anybody their work. */

import { type BigIntStats, fstatSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { InputError } from "../../engine/efi/input-error.ts";
import { PC_SWITCHES } from "../../engine/platform/pc.ts";
import { decodeLeniently } from "./encoding.ts";
import { readBytes, STDIN } from "./read.ts";
import { MIB } from "./text.ts";
import { realPath, writeAtomically } from "./write.ts";

/** No file that postlock reads is larger. */
const LARGEST_KEPT = 64 * MIB;

/** A key of JSON or YAML. These tests go by looks, so that a file with a mistake in it is kept too. */
const key = (name: string): RegExp => new RegExp(`(?:^|[{,])[ \\t]*["']?${name}["']?[ \\t]*:`, "im");

const KEPT: Readonly<Record<string, readonly RegExp[]>> = {
  "a saved machine": [/"format"\s*:\s*"postlock-machine"/i],
  "a record of results": [/"format"\s*:\s*"postlock-/i],
  "a list of grades": [/^\s*\[/, key("script"), key("passed"), key("missed")],
  "a recorded attempt": [/^# Recorded by postlock/],
  "a lesson": [key("title"), key("(?:goals|solution|story)")],
  "a course": [key("title"), key("lessons")],
  "a drive profile": [key("bus"), key("(?:model|serial)")],
  "a kind of PC": [key(`(?:passwordEncoding|changeDialogLength|${Object.keys(PC_SWITCHES).join("|")})`)],
};

/** A cast, a picture or a handout of ours may quote anything. */
const EXPORT = /^(?:\{"version":2,"width":|<svg |<!doctype html>)/;

function statOf(path: string): BigIntStats | undefined {
  try {
    return path === STDIN ? fstatSync(0, { bigint: true }) : statSync(path, { bigint: true });
  } catch {
    return undefined;
  }
}

/** By any name, link or letter case, and by its path where it does not exist yet. */
export function isSameFile(a: string, b: string): boolean {
  const [first, second] = [a, b].map(statOf);
  if (first?.ino && second?.ino) return first.dev === second.dev && first.ino === second.ino;
  return resolve(realPath(a)) === resolve(realPath(b));
}

function whatIsKeptIn(path: string): string | undefined {
  const stats = statOf(path);
  if (!stats?.isFile() || stats.size > LARGEST_KEPT) return undefined;
  const text = decodeLeniently(readBytes(path, LARGEST_KEPT));
  // A volume's image holds whatever files were put on it.
  if (EXPORT.test(text) || text.slice(0, 512).includes("\0")) return undefined;
  return Object.keys(KEPT).find((what) => KEPT[what]?.every((pattern) => pattern.test(text)));
}

export class OutputFile {
  readonly #file: string;

  /** Throws an InputError at once if the file is one to keep, so that no work is done in vain. */
  constructor(
    readonly path: string,
    private readonly inputs: readonly (string | undefined)[],
    private readonly force = false,
  ) {
    this.#file = resolve(path);
    this.#refuseToReplace();
  }

  write(data: string | Uint8Array): void {
    this.#refuseToReplace();
    writeAtomically(this.path, data);
  }

  #refuseToReplace(): void {
    if (this.force) return;
    const isInput = this.inputs.some((input) => input !== undefined && isSameFile(input, this.#file));
    const what = isInput ? "the file that is being read" : whatIsKeptIn(this.#file);
    if (what)
      throw new InputError(`this is ${what}; choose another name, or replace it with --force`, { file: this.path });
  }
}

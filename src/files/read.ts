/** The one way in for users' files. */

import { closeSync, openSync, readSync } from "node:fs";
import { basename, dirname } from "node:path";
import { InputError } from "../../engine/efi/input-error.ts";
import { profilePath } from "./profile-path.ts";
import { MAX_TEXT_SIZE, type Source, tooLarge } from "./source.ts";
import { causeOf, pause, statsOf } from "./system-error.ts";
import { decodeText } from "./text.ts";

export const STDIN = "-";
const CHUNK_SIZE = 1 << 16;

export function displayName(path: string): string {
  return path === STDIN ? "stdin" : path;
}

function readChunk(descriptor: number): Buffer {
  const chunk = Buffer.allocUnsafe(CHUNK_SIZE);
  for (;;) {
    try {
      return chunk.subarray(0, readSync(descriptor, chunk));
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      // That is how a pipe ends on Windows.
      if (code === "EOF") return chunk.subarray(0, 0);
      // A pipe that its other user left non-blocking has nothing yet.
      if (code !== "EAGAIN") throw error;
      pause();
    }
  }
}

/** Stops at the limit, so that an endless pipe is refused as quickly as a large file. */
export function readBytes(path: string, limit: number): Uint8Array {
  const place = { file: displayName(path) };
  let descriptor: number | undefined;
  try {
    descriptor = path === STDIN ? 0 : openSync(path, "r");
    const stats = statsOf(descriptor);
    if (stats?.isDirectory()) throw new InputError("this is a folder, not a file", place);
    if (stats && stats.size > limit) throw tooLarge(place.file, limit);
    const chunks: Buffer[] = [];
    let size = 0;
    for (let chunk = readChunk(descriptor); chunk.length > 0; chunk = readChunk(descriptor)) {
      size += chunk.length;
      if (size > limit) throw tooLarge(place.file, limit);
      chunks.push(chunk);
    }
    return new Uint8Array(Buffer.concat(chunks));
  } catch (error) {
    throw error instanceof InputError ? error : new InputError(`cannot be read: ${causeOf(error)}`, place);
  } finally {
    if (descriptor) closeSync(descriptor);
  }
}

export function readText(path: string, limit: number = MAX_TEXT_SIZE, lenient = false): string {
  return decodeText(readBytes(path, limit), displayName(path), lenient);
}

/** The file that a name stands for where it is written in `folder`, or on the command line. */
export function namedIn(folder = "."): Source["named"] {
  return (written) => onDisk(profilePath(written, folder));
}

export function onDisk(path: string): Source {
  const file = displayName(path);
  return { file, name: basename(file), bytes: (limit) => readBytes(path, limit), named: namedIn(dirname(path)) };
}

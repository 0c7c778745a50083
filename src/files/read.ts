/** The one way in for users' files. */
import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { InputError } from "../../engine/efi/input-error.ts";
import { causeOf, pause } from "./system-error.ts";

export const STDIN = "-";
export const MIB = 1 << 20;
export const MAX_TEXT_SIZE: number = 16 * MIB;
const MAX_LINES = 500_000;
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
  const tooLarge = new InputError(`the file is larger than the limit of ${limit / MIB} MiB`, place);
  let descriptor: number | undefined;
  try {
    descriptor = path === STDIN ? 0 : openSync(path, "r");
    const stats = fstatSync(descriptor);
    if (stats.isDirectory()) throw new InputError("this is a folder, not a file", place);
    if (stats.size > limit) throw tooLarge;
    const chunks: Buffer[] = [];
    let size = 0;
    for (let chunk = readChunk(descriptor); chunk.length > 0; chunk = readChunk(descriptor)) {
      size += chunk.length;
      if (size > limit) throw tooLarge;
      chunks.push(chunk);
    }
    return new Uint8Array(Buffer.concat(chunks));
  } catch (error) {
    throw error instanceof InputError ? error : new InputError(`cannot be read: ${causeOf(error)}`, place);
  } finally {
    if (descriptor) closeSync(descriptor);
  }
}

/** Without a byte-order mark, UTF-16 gives itself away by a zero beside its first character. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return "utf-16le";
  return (first === 0xfe && second === 0xff) || (first === 0 && second) ? "utf-16be" : "utf-8";
}

export function lineAt(text: string, index: number): number {
  return text.slice(0, index).split("\n").length;
}

/** A text that went through two conversions to Windows has two returns before each line feed. */
const LINE_END = /\r{0,2}\n|\r/g;

/** Every reader keeps something for each line, so a size limit alone does not bound their memory. */
function withLineFeeds(text: string, file: string): string {
  let lines = 0;
  for (const _ of text.matchAll(LINE_END)) {
    if (++lines > MAX_LINES) throw new InputError(`the file has more than the limit of ${MAX_LINES} lines`, { file });
  }
  return text.includes("\r") ? text.replace(LINE_END, "\n") : text;
}

/** UTF-8 or UTF-16, with or without a byte-order mark, and with any line ends. */
export function decodeText(bytes: Uint8Array, file: string): string {
  const encoding = encodingOf(bytes);
  const text = withLineFeeds(new TextDecoder(encoding).decode(bytes), file);
  const zero = text.indexOf("\0");
  if (zero >= 0) throw new InputError("this is not a text file", { file, line: lineAt(text, zero) });
  const bad = text.indexOf("\ufffd");
  if (bad >= 0) {
    throw new InputError(`the text is not valid ${encoding.toUpperCase()}; save the file as UTF-8`, {
      file,
      line: lineAt(text, bad),
    });
  }
  return text;
}

export function readText(path: string, limit: number = MAX_TEXT_SIZE): string {
  return decodeText(readBytes(path, limit), displayName(path));
}

/** Reads forms from whatever kind of file holds them. */
import { InputError } from "../../engine/efi/input-error.ts";
import { type Findings, readBinaryForms, readWholeImage } from "../../engine/hii/ifr/binary.ts";
import type { ImageOptions } from "../../engine/platform/fv/image.ts";
import type { Part } from "../../engine/platform/fv/parts.ts";
import { displayName, readBytes } from "../files/read.ts";
import { MAX_TEXT_SIZE } from "../files/source.ts";
import { decodeText, MIB } from "../files/text.ts";
import { DECOMPRESSORS } from "./decompressors.ts";
import { compileVfrFile, type VfrOptions } from "./vfr-file.ts";

const MAX_FORMS_FILE_SIZE = 128 * MIB;

export function isVfr(path: string): boolean {
  return /\.(vfr|vfi|hfr)$/i.test(path);
}

/** Progress is one line on a terminal, which is gone when the work is. */
function withImage<T>(path: string, read: (bytes: Uint8Array, options: ImageOptions) => T): T {
  const show = (text: string): void => void (process.stderr.isTTY && process.stderr.write(`\r\x1b[K${text}`));
  let [sections, total] = [0, 0];
  const onDecompress = (size: number): void => {
    total += size;
    show(`Decompressing section ${++sections}: ${(total / MIB).toFixed(1)} MiB…`);
  };
  const file = displayName(path);
  const bytes = readBytes(path, isVfr(path) ? MAX_TEXT_SIZE : MAX_FORMS_FILE_SIZE);
  if (bytes.length === 0) throw new InputError("it is empty", { file });
  try {
    return InputError.within({ file }, () => read(bytes, { decompressors: DECOMPRESSORS, onDecompress }));
  } finally {
    if (sections > 0) show("");
  }
}

export function loadTree(path: string): Part[] {
  return withImage(path, readWholeImage);
}

/** `read` collects the files that a VFR depends on. */
export function loadForms(path: string, options: VfrOptions, read: Set<string> = new Set()): Findings {
  return withImage(path, (bytes, imageOptions) => {
    if (!isVfr(path)) return readBinaryForms(bytes, imageOptions);
    read.add(path);
    return {
      packages: [compileVfrFile({ file: path, text: decodeText(bytes, path, true) }, options, read)],
      problems: [],
    };
  });
}

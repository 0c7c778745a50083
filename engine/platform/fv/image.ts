/** Reads a firmware image into its volumes, files and sections. */
import { alignUp, fromUcs2, hex, readLe } from "../../efi/bytes.ts";
import { type Guid, readGuid } from "../../efi/guid.ts";
import { InputError } from "../../efi/input-error.ts";
import {
  FFS2,
  FFS3,
  FILE_ALIGNMENT,
  FILE_HEADER_SIZE,
  FileState,
  FileType,
  LZMA_SECTION,
  SECTION_ALIGNMENT,
  SectionType,
} from "../../protocols/firmware-file.ts";
import { decodeVolumeHeader, VOLUME_SIGNATURE, VOLUME_SIGNATURE_OFFSET } from "../../protocols/firmware-volume.ts";

const MAX_IMAGE_DEPTH = 32;
const MAX_IMAGE_PARTS = 100_000;
const MAX_DECOMPRESSED_SIZE: number = 128 << 20;

const ERASE_POLARITY = 0x800;
const LARGE_FILE = 0x01;
const PROCESSING_REQUIRED = 0x01;

export interface Part {
  readonly kind: "volume" | "file" | "section";
  readonly type: string;
  readonly guid?: Guid;
  /** What a file's name section says. */
  readonly name?: string;
  /** From the start of what contains it, after decompression. */
  readonly offset: number;
  /** Without its header. */
  readonly data: Uint8Array;
  readonly children: readonly Part[];
  /** Why it could not be read, or not to its end. */
  readonly problem?: string;
  /** The file ends inside this volume. */
  readonly truncated?: boolean;
}

export interface ImageOptions {
  /** Gives undefined for damaged data. Without it, LZMA sections stay closed. */
  readonly unLzma?: (data: Uint8Array) => Uint8Array | undefined;
  /** Called before slow work, with the size of its result. */
  readonly onDecompress?: (size: number) => void;
}

type Content = Pick<Part, "children" | "problem">;

const LEAF: Content = { children: [] };
const closed = (problem: string): Content => ({ children: [], problem });

function nameOf(types: Readonly<Record<string, number>>, code: number): string {
  return Object.keys(types).find((name) => types[name] === code) ?? `type 0x${hex(code, 2)}`;
}

/** Depth first, each before what is in it. */
export function* walk(parts: readonly Part[]): Generator<Part> {
  for (const part of parts) {
    yield part;
    yield* walk(part.children);
  }
}

/** The first section of a type in a file, however deeply it is wrapped. */
export function findSection(parts: readonly Part[], type: keyof typeof SectionType): Part | undefined {
  for (const part of parts) {
    const found = part.kind !== "section" ? undefined : part.type === type ? part : findSection(part.children, type);
    if (found) return found;
  }
  return undefined;
}

class ImageReader {
  #parts = 0;
  #decompressed = 0;

  constructor(private readonly options: ImageOptions) {}

  /** Volumes may lie anywhere among padding and other regions. */
  volumes(bytes: Uint8Array, depth: number): Part[] {
    const found: Part[] = [];
    const first = VOLUME_SIGNATURE.charCodeAt(0);
    for (let at = bytes.indexOf(first, VOLUME_SIGNATURE_OFFSET); at >= 0; at = bytes.indexOf(first, at + 1)) {
      const offset = at - VOLUME_SIGNATURE_OFFSET;
      const volume =
        bytes[at + 1] === VOLUME_SIGNATURE.charCodeAt(1)
          ? this.#volume(bytes.subarray(offset), offset, depth)
          : undefined;
      if (!volume) continue;
      found.push(volume);
      at += volume.data.length - 1;
    }
    return found;
  }

  #count(depth: number): void {
    if (depth > MAX_IMAGE_DEPTH)
      throw new InputError(`its volumes and sections are nested more than ${MAX_IMAGE_DEPTH} deep`);
    if (++this.#parts > MAX_IMAGE_PARTS) throw new InputError(`it has more than ${MAX_IMAGE_PARTS} files and sections`);
  }

  #volume(bytes: Uint8Array, offset: number, depth: number): Part | undefined {
    const header = decodeVolumeHeader(bytes);
    if (!header || header.length < header.headerLength) return undefined;
    this.#count(depth);
    const { length, fileSystem, extendedHeaderOffset: extended } = header;
    const data = bytes.subarray(0, length);
    const known = fileSystem === FFS2 || fileSystem === FFS3;
    const start = extended ? extended + readLe(data, extended + 16, 4) : header.headerLength;
    const content = known ? this.#files(data, start, header.attributes & ERASE_POLARITY ? 0xff : 0, depth + 1) : LEAF;
    return {
      kind: "volume",
      type: known ? "files" : "data",
      guid: extended ? readGuid(data, extended) : fileSystem,
      offset,
      data,
      ...content,
      ...(data.length < length && {
        truncated: true,
        problem: `it is cut short: ${data.length} of its ${length} bytes are there`,
      }),
    };
  }

  #files(volume: Uint8Array, start: number, erased: number, depth: number): Content {
    const children: Part[] = [];
    for (let offset = alignUp(start, FILE_ALIGNMENT); offset + FILE_HEADER_SIZE <= volume.length; ) {
      const header = volume.subarray(offset, offset + FILE_HEADER_SIZE);
      if (header.every((byte) => byte === erased)) break;
      this.#count(depth);
      const large = readLe(header, 19, 1) & LARGE_FILE;
      const headerSize = FILE_HEADER_SIZE + (large ? 8 : 0);
      const size = large ? readLe(volume, offset + FILE_HEADER_SIZE, 8) : readLe(header, 20, 3);
      if (size < headerSize || offset + size > volume.length)
        return { children, problem: `the file at 0x${hex(offset)} has an impossible size` };
      const type = nameOf(FileType, readLe(header, 18, 1));
      const state = readLe(header, 23, 1) ^ erased;
      if (type !== "pad" && state & FileState.dataValid && !(state & (FileState.deleted | FileState.headerInvalid))) {
        const data = volume.subarray(offset + headerSize, offset + size);
        const content = type === "raw" ? { children: this.volumes(data, depth + 1) } : this.#sections(data, depth + 1);
        const name = findSection(content.children, "name");
        children.push({
          kind: "file",
          type,
          guid: readGuid(header),
          name: name && fromUcs2(name.data),
          offset,
          data,
          ...content,
        });
      }
      offset = alignUp(offset + size, FILE_ALIGNMENT);
    }
    return { children };
  }

  #sections(bytes: Uint8Array, depth: number): Content {
    const children: Part[] = [];
    for (let offset = 0; offset + 4 <= bytes.length; ) {
      this.#count(depth);
      const large = readLe(bytes, offset, 3) === 0xffffff;
      const headerSize = large ? 8 : 4;
      const size = large ? readLe(bytes, offset + 4, 4) : readLe(bytes, offset, 3);
      if (size < headerSize || offset + size > bytes.length)
        return { children, problem: `the section at 0x${hex(offset)} has an impossible size` };
      const type = nameOf(SectionType, readLe(bytes, offset + 3, 1));
      const data = bytes.subarray(offset + headerSize, offset + size);
      const guid = type === "GUID-defined" ? readGuid(data) : undefined;
      const content = guid ? this.#guided(guid, data, headerSize, depth + 1) : this.#inside(type, data, depth + 1);
      children.push({ kind: "section", type: guid === LZMA_SECTION ? "LZMA" : type, guid, offset, data, ...content });
      offset = alignUp(offset + size, SECTION_ALIGNMENT);
    }
    return { children };
  }

  #inside(type: string, data: Uint8Array, depth: number): Content {
    if (type === "volume image") {
      const volume = this.#volume(data, 0, depth);
      return volume ? { children: [volume] } : closed("its volume header is damaged");
    }
    if (type === "disposable") return this.#sections(data, depth);
    if (type !== "compression") return LEAF;
    return data[4] === 0
      ? this.#sections(data.subarray(5), depth)
      : closed("EFI and Tiano compression are not supported");
  }

  #guided(guid: Guid, data: Uint8Array, headerSize: number, depth: number): Content {
    const body = data.subarray(Math.max(20, readLe(data, 16, 2) - headerSize));
    const { unLzma, onDecompress } = this.options;
    if (guid !== LZMA_SECTION || !unLzma) {
      return readLe(data, 18, 2) & PROCESSING_REQUIRED
        ? closed(`the encoding ${guid} is not supported`)
        : this.#sections(body, depth);
    }
    const size = readLe(body, 5, 8);
    this.#decompressed += size;
    if (this.#decompressed > MAX_DECOMPRESSED_SIZE) {
      throw new InputError(`it decompresses to more than the limit of ${MAX_DECOMPRESSED_SIZE >> 20} MiB`);
    }
    onDecompress?.(size);
    const plain = unLzma(body);
    return plain ? this.#sections(plain, depth) : closed("its LZMA data is damaged");
  }
}

/** The volumes at the top. Damage is noted on the part that has it; only a limit throws, with an InputError. */
export function readImage(bytes: Uint8Array, options: ImageOptions = {}): Part[] {
  return new ImageReader(options).volumes(bytes, 0);
}

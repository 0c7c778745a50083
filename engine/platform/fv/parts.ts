/** A firmware image as a tree. */
import type { Guid } from "../../efi/guid.ts";
import type { SectionType } from "../../protocols/firmware-file.ts";

export interface Part {
  readonly kind: "volume" | "file" | "section" | "option ROM";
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
    if (part.kind !== "section") continue;
    const found = part.type === type ? part : findSection(part.children, type);
    if (found) return found;
  }
  return undefined;
}

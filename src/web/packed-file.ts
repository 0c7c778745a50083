/** A file with all those that it names, as JSON, so that it can be read again where they are not. */
import { InputError } from "../../engine/efi/input-error.ts";
import { type Source, tooLarge } from "../files/source.ts";
import { fromBase64, toBase64 } from "./base64.ts";

export interface PackedFile {
  /** Without its folder, which is nobody else's business. */
  readonly name: string;
  base64: string;
  readonly named: [written: string, file: PackedFile][];
}

function packingInto(packed: PackedFile, source: Source): Source {
  return {
    ...source,
    bytes: (limit) => {
      const bytes = source.bytes(limit);
      packed.base64 = toBase64(bytes);
      return bytes;
    },
    named: (written) => {
      const named = source.named(written);
      const known = packed.named.find(([name]) => name === written)?.[1];
      const inner = known ?? { name: named.name, base64: "", named: [] };
      if (!known) packed.named.push([written, inner]);
      return packingInto(inner, named);
    },
  };
}

/** Packs whatever `read` reads. */
export async function pack<T>(source: Source, read: (source: Source) => Promise<T>): Promise<[T, PackedFile]> {
  const packed: PackedFile = { name: source.name, base64: "", named: [] };
  return [await read(packingInto(packed, source)), packed];
}

export function unpack({ name, base64, named }: PackedFile): Source {
  return {
    file: name,
    name,
    bytes: (limit) => {
      const bytes = fromBase64(base64);
      if (bytes.length > limit) throw tooLarge(name, limit);
      return bytes;
    },
    named: (written) => {
      const packed = named.find(([each]) => each === written)?.[1];
      if (!packed) throw new InputError("it is not among the files that were packed", { file: written });
      return unpack(packed);
    },
  };
}

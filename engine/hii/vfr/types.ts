/** The C types that a store can have, and their layout. Offsets and widths are in bits throughout. */
import { alignUp } from "../../efi/bytes.ts";

interface Extent {
  readonly width: number;
  readonly alignment: number;
  /** How many types are nested inside this one. */
  readonly depth: number;
}

export interface RecordType extends Extent {
  readonly kind: "record";
  readonly members: ReadonlyMap<string, Member>;
}

export type Type =
  | (Extent & { readonly kind: "scalar" })
  | (Extent & { readonly kind: "array"; readonly element: Type; readonly length: number })
  | RecordType;

export interface Member {
  readonly type: Type;
  readonly offset: number;
}

export interface Declared {
  /** Absent for a bit field that only pads, and for a struct or union whose members belong to its parent. */
  readonly name?: string;
  readonly type: Type;
  readonly bits?: number;
}

function scalar(width: number): Type {
  return { kind: "scalar", width, alignment: width, depth: 0 };
}

export function arrayOf(element: Type, length: number): Type {
  const { width, alignment, depth } = element;
  return { kind: "array", element, length, width: width * length, alignment, depth: depth + 1 };
}

/** Bit fields share a unit while their types are of one size and they fit, as with Microsoft's compiler. */
export function recordType(kind: "struct" | "union", declared: readonly Declared[], pack: number): RecordType {
  const members = new Map<string, Member>();
  let width = 0;
  let alignment = 8;
  let depth = 0;
  let unit: { readonly width: number; readonly free: number } | undefined;

  for (const { name, type, bits } of declared) {
    if (bits === 0) {
      unit = undefined;
      continue;
    }
    const boundary = Math.min(type.alignment, pack * 8);
    let offset = 0;
    if (kind === "union") width = Math.max(width, type.width);
    else {
      const shares = bits !== undefined && unit?.width === type.width && unit.free + bits <= width;
      offset = shares && unit ? unit.free : alignUp(width, boundary);
      if (!shares) width = offset + type.width;
      unit = bits === undefined ? undefined : { width: type.width, free: offset + bits };
    }
    alignment = Math.max(alignment, boundary);
    depth = Math.max(depth, type.depth + 1);

    if (name !== undefined) members.set(name, { type: bits ? scalar(bits) : type, offset });
    else if (type.kind === "record") {
      for (const [inner, member] of type.members) members.set(inner, { ...member, offset: offset + member.offset });
    }
  }
  return { kind: "record", members, width: alignUp(width, alignment), alignment, depth };
}

function packed(members: Readonly<Record<string, Type>>, alignment: number): RecordType {
  const declared = Object.entries(members).map(([name, type]) => ({ name, type }));
  return { ...recordType("struct", declared, 1), alignment };
}

const [BYTE, WORD] = [scalar(8), scalar(16)];
const GUID = packed({ Data1: scalar(32), Data2: WORD, Data3: WORD, Data4: arrayOf(BYTE, 8) }, 32);

export const DATE: RecordType = packed({ Year: WORD, Month: BYTE, Day: BYTE }, 16);
export const TIME: RecordType = packed({ Hour: BYTE, Minute: BYTE, Second: BYTE }, 8);

export const BUILT_IN_TYPES: ReadonlyMap<string, Type> = new Map<string, Type>([
  ...[8, 16, 32, 64].flatMap((width) => [`UINT${width}`, `INT${width}`].map((name) => [name, scalar(width)] as const)),
  ["BOOLEAN", BYTE],
  ["CHAR8", BYTE],
  ["CHAR16", WORD],
  ["EFI_STRING_ID", WORD],
  ["EFI_GUID", GUID],
  ["EFI_HII_DATE", DATE],
  ["EFI_HII_TIME", TIME],
  ["EFI_HII_REF", packed({ QuestionId: WORD, FormId: WORD, FormSetGuid: GUID, DevicePath: WORD }, 32)],
]);

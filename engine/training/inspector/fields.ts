/** What an entry of the timeline opens to, and the tools that the decoders share. */
import { fromAscii, hasBit, hex, isZero, readBe, readLe } from "../../efi/bytes.ts";
import { plural } from "../../efi/text.ts";

export interface Field {
  readonly name: string;
  readonly value: string;
  readonly bytes?: Uint8Array;
  /** From the start of the structure or the buffer that holds it. A register has none. */
  readonly offset?: number;
  /** How many other fields it lies within. */
  readonly depth?: number;
  /** Neither its value nor its bytes show until passwords are revealed. */
  readonly secret?: boolean;
}

export interface Section {
  readonly title: string;
  readonly fields: readonly Field[];
}

export const MASK = "••••••••";

export type Meaning = (value: number) => string;

export const inHex: Meaning = (value) => `${hex(value, 2)}h`;

/** The bits that are set, by their names. */
export function flags(names: Readonly<Record<number, string>>): Meaning {
  return (value) =>
    Object.entries(names)
      .flatMap(([bit, name]) => (hasBit(value, Number(bit)) ? [name] : []))
      .join(", ") || "none";
}

export function oneOf(names: Readonly<Record<number, string>>): Meaning {
  return (value) => names[value] ?? inHex(value);
}

export function nested(fields: readonly Field[]): Field[] {
  return fields.map((field) => ({ ...field, depth: (field.depth ?? 0) + 1 }));
}

/** As text where it is text, without the zeros that pad it. */
export function quoted(bytes: Uint8Array): string {
  if (isZero(bytes)) return bytes.length > 0 ? "all zeros" : "empty";
  const text = fromAscii(bytes);
  const readable = /^[ -~]+$/.test(text) && isZero(bytes.subarray(text.length));
  return readable ? `"${text}"` : `${plural(bytes.length, "byte")}, not text`;
}

/** Cuts fields out of a structure. `base` is where the structure starts in its buffer. */
export class FieldCutter {
  constructor(
    private readonly data: Uint8Array,
    private readonly base = 0,
  ) {}

  field(name: string, offset: number, size: number, value: string): Field {
    return { name, value, offset: this.base + offset, bytes: this.data.subarray(offset, offset + size) };
  }

  le(name: string, offset: number, size: number, meaning: Meaning = String): Field {
    return this.field(name, offset, size, meaning(readLe(this.data, offset, size)));
  }

  be(name: string, offset: number, size: number, meaning: Meaning = String): Field {
    return this.field(name, offset, size, meaning(readBe(this.data, offset, size)));
  }

  text(name: string, offset: number, size: number): Field {
    return this.field(name, offset, size, fromAscii(this.data.subarray(offset, offset + size)).trim());
  }

  secret(name: string, offset: number, size: number): Field {
    return { ...this.field(name, offset, size, quoted(this.data.subarray(offset, offset + size))), secret: true };
  }
}

/** Bytes that we have no decoder for, without the zeros at their end. */
export function opaque(name: string, data: Uint8Array, secret = false): Field {
  const used = data.findLastIndex((byte) => byte !== 0) + 1;
  return {
    ...new FieldCutter(data).field(name, 0, used, plural(data.length, "byte") + (used ? "" : " of zeros")),
    secret,
  };
}

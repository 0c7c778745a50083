import { padded } from "../efi/bytes.ts";
import type { Slot, Store } from "./model.ts";

/** Bit fields fill a byte from its low bit, and wider values are little-endian. */
export function readBits(bytes: Uint8Array, offset: number, width: number): bigint {
  let value = 0n;
  for (let at = Math.ceil((offset + width) / 8) - 1; at >= offset >> 3; at--) {
    value = (value << 8n) | BigInt(bytes[at] ?? 0);
  }
  return BigInt.asUintN(width, value >> BigInt(offset % 8));
}

export function writeBits(bytes: Uint8Array, offset: number, width: number, value: bigint): void {
  for (let bit = 0; bit < width; bit++) {
    const at = (offset + bit) >> 3;
    const mask = 1 << ((offset + bit) % 8);
    bytes[at] = (value >> BigInt(bit)) & 1n ? (bytes[at] ?? 0) | mask : (bytes[at] ?? 0) & ~mask;
  }
}

/** A store's bytes, read and written by the member names in the VFR, so that a driver never repeats the layout. */
export class Struct {
  readonly bytes: Uint8Array;

  constructor(
    readonly store: Store,
    bytes: Uint8Array = new Uint8Array(),
  ) {
    this.bytes = padded(bytes, store.size);
  }

  get(member: string): number {
    const { offset, width } = this.#slot(member);
    return Number(readBits(this.bytes, offset, width));
  }

  set(members: Readonly<Record<string, number | bigint | boolean>>): this {
    for (const [member, value] of Object.entries(members)) {
      const { offset, width } = this.#slot(member);
      writeBits(this.bytes, offset, width, BigInt(value));
    }
    return this;
  }

  #slot(member: string): Slot {
    const slot = this.store.fields[member];
    if (!slot) throw new Error(`${this.store.name} has no member ${member}`);
    return slot;
  }
}

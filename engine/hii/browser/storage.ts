/** Questions' values as bytes in their stores. */
import { fromUcs2, padded, ucs2 } from "../../efi/bytes.ts";
import type { Question, Slot, Store, Value } from "../model.ts";
import { readBits, Struct, writeBits } from "../struct.ts";

function emptyValue(question: Question): Value {
  if (question.kind === "orderedlist") return [];
  return question.kind === "string" || question.kind === "password" ? "" : 0n;
}

function decode(question: Question, bytes: Uint8Array, { offset, width }: Slot): Value {
  switch (question.kind) {
    case "string":
    case "password":
      return fromUcs2(bytes.subarray(offset / 8, (offset + width) / 8)).slice(0, question.maxSize);
    case "orderedlist": {
      const size = question.itemSize * 8;
      const items = Array.from({ length: question.maxItems }, (_, i) => readBits(bytes, offset + i * size, size));
      return items.includes(0n) ? items.slice(0, items.indexOf(0n)) : items;
    }
    default:
      return readBits(bytes, offset, Math.min(width, 64));
  }
}

function encode(question: Question, bytes: Uint8Array, { offset, width }: Slot, value: Value): void {
  if (typeof value === "bigint") {
    writeBits(bytes, offset, Math.min(width, 64), value);
  } else if (typeof value === "string") {
    const field = bytes.subarray(offset / 8, (offset + width) / 8);
    field.set(padded(ucs2(value), field.length));
  } else if (question.kind === "orderedlist") {
    const size = question.itemSize * 8;
    for (let i = 0; i < question.maxItems; i++) writeBits(bytes, offset + i * size, size, value[i] ?? 0n);
  }
}

/** One copy of all the values of a form set. */
export class Storage {
  readonly #buffers = new Map<number, Uint8Array>();
  /** Values that have no bytes: those of name-value stores, and of questions without a store. */
  readonly #loose = new Map<string, Value>();

  read(question: Question): Value {
    const { slot } = question;
    const bytes = slot && this.#buffers.get(slot.store);
    if (slot && bytes) return decode(question, bytes, slot);
    return this.#loose.get(looseKey(question)) ?? emptyValue(question);
  }

  write(question: Question, value: Value): void {
    const { slot } = question;
    const bytes = slot && this.#buffers.get(slot.store);
    if (slot && bytes) encode(question, bytes, slot, value);
    else this.#loose.set(looseKey(question), value);
  }

  readSlot({ store, offset, width }: Slot): Value | undefined {
    const bytes = this.#buffers.get(store);
    return bytes && readBits(bytes, offset, Math.min(width, 64));
  }

  readStore(store: Store): Struct {
    return new Struct(store, this.#buffers.get(store.id));
  }

  writeStore({ store, bytes }: Struct): void {
    this.#buffers.set(store.id, bytes.slice());
  }
}

function looseKey({ id, slot }: Question): string {
  return slot?.name === undefined ? `${id}` : `${slot.store}/${slot.name}`;
}

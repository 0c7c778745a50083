/** A directory is a row of 32-byte slots. An entry takes one, after any that hold its long name. */
import { ascii, concat, layout, le, readLe } from "../../efi/bytes.ts";
import { FsError } from "./error.ts";
import { SLOT_SIZE } from "./fat-geometry.ts";
import { isLongNameSlot, longNameBefore, longNameSlots } from "./fat-long-name.ts";
import { dotted, fromOem, isValidName, SHORT_NAME_LENGTH } from "./fat-names.ts";

const FIELD = {
  name: 0,
  attributes: 11,
  caseFlags: 12,
  created: 16,
  accessed: 18,
  written: 24,
  cluster: 26,
  size: 28,
} as const;
const ATTRIBUTE = { label: 0x08, directory: 0x10, archive: 0x20, reserved: 0xc0 } as const;

/** First bytes of a slot. A name that really begins with the byte DELETED is stored with ESCAPED. */
const END = 0x00;
const DELETED = 0xe5;
const ESCAPED = 0x05;

/** Midnight on 1 January 2024, as the same inputs must always give the same disk. */
const DATE = le(2, ((2024 - 1980) << 9) | (1 << 5) | 1);

const SELF = ".".padEnd(SHORT_NAME_LENGTH);
const PARENT = "..".padEnd(SHORT_NAME_LENGTH);

export interface Content {
  readonly directory: boolean;
  /** The first of its chain; 0 for an empty file, and for the root. */
  readonly cluster: number;
  readonly size: number;
  /** Those that a user can set. Without them, a new entry gets the usual ones, and an old one keeps its own. */
  readonly attributes?: number;
}

export interface Entry extends Content {
  readonly name: string;
  readonly shortName: string;
  /** The index of the first slot that it takes, and the slots themselves. */
  readonly index: number;
  readonly slots: readonly Uint8Array[];
}

export function isEnd(slot: Uint8Array): boolean {
  return slot[0] === END;
}

export function isDeleted(slot: Uint8Array): boolean {
  return slot[0] === DELETED;
}

/** Files and subdirectories only: neither the label nor "." and "..". */
export function decodeEntries(slots: readonly Uint8Array[]): Entry[] {
  return slots.flatMap((slot, index) => {
    if (isDeleted(slot) || isLongNameSlot(slot)) return [];
    const attributes = readLe(slot, FIELD.attributes, 1);
    if (attributes & ATTRIBUTE.reserved) throw new FsError("VOLUME_CORRUPTED");

    const stored = slot.subarray(FIELD.name, SHORT_NAME_LENGTH);
    const shortName = fromOem(stored.map((byte, i) => (i === 0 && byte === ESCAPED ? DELETED : byte)));
    if (attributes & ATTRIBUTE.label || shortName === SELF || shortName === PARENT) return [];
    if (!isValidName(dotted(shortName))) throw new FsError("VOLUME_CORRUPTED");

    const long = longNameBefore(slots, index, stored);
    const first = index - (long?.slots ?? 0);
    const directory = (attributes & ATTRIBUTE.directory) !== 0;
    return {
      name: long && isValidName(long.name) ? long.name : dotted(shortName, slot[FIELD.caseFlags]),
      shortName,
      directory,
      cluster: readLe(slot, FIELD.cluster, 2),
      size: directory ? 0 : readLe(slot, FIELD.size, 4),
      attributes: attributes & ~ATTRIBUTE.directory,
      index: first,
      slots: slots.slice(first, index + 1),
    };
  });
}

export function entrySlots(name: string, shortName: string, content: Content): Uint8Array[] {
  const long = name === dotted(shortName) ? [] : longNameSlots(name, ascii(shortName));
  return [...long, contentSlot(shortName, content)];
}

/** Keeps the names and the dates, which another system may have set. */
export function repointedSlots(entry: Entry, { cluster, size, attributes = entry.attributes }: Content): Uint8Array[] {
  return entry.slots.map((slot) =>
    isLongNameSlot(slot)
      ? slot
      : layout(SLOT_SIZE, {
          0: slot,
          [FIELD.attributes]: [attributeByte({ ...entry, attributes })],
          [FIELD.cluster]: le(2, cluster),
          [FIELD.size]: le(4, size),
        }),
  );
}

export function deletedSlots(entry: Entry): Uint8Array[] {
  return entry.slots.map((slot) => slot.slice().fill(DELETED, 0, 1));
}

/** What every subdirectory begins with. */
export function dotSlots(self: number, parent: number): Uint8Array {
  const link = (name: string, cluster: number): Uint8Array => contentSlot(name, { directory: true, cluster, size: 0 });
  return concat(link(SELF, self), link(PARENT, parent));
}

export function labelSlot(label: string): Uint8Array {
  return shortSlot(label, ATTRIBUTE.label, 0, 0);
}

function attributeByte({ directory, attributes = directory ? 0 : ATTRIBUTE.archive }: Content): number {
  return attributes | (directory ? ATTRIBUTE.directory : 0);
}

function contentSlot(shortName: string, content: Content): Uint8Array {
  return shortSlot(shortName, attributeByte(content), content.cluster, content.size);
}

function shortSlot(shortName: string, attributes: number, cluster: number, size: number): Uint8Array {
  return layout(SLOT_SIZE, {
    [FIELD.name]: ascii(shortName),
    [FIELD.attributes]: [attributes],
    [FIELD.created]: DATE,
    [FIELD.accessed]: DATE,
    [FIELD.written]: DATE,
    [FIELD.cluster]: le(2, cluster),
    [FIELD.size]: le(4, size),
  });
}

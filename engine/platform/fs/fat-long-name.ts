/** A long name lies in the slots just before its entry, thirteen characters in each and the last part first. */
import { alignUp, chunks, concat, fromUcs2, layout, padded, ucs2 } from "../../efi/bytes.ts";
import { SLOT_SIZE } from "./fat-geometry.ts";

const PART = { order: 0, attributes: 11, checksum: 13 } as const;
const PART_SIZE = 26;
const LAST_PART = 0x40;
/** Read-only, hidden, system and label at once: nonsense that older systems pass over. */
const LONG_NAME = 0x0f;

export function isLongNameSlot(slot: Uint8Array): boolean {
  return slot[PART.attributes] === LONG_NAME;
}

export function longNameSlots(name: string, shortName: Uint8Array): Uint8Array[] {
  const parts = chunks(padded(ucs2(name), alignUp(2 * name.length, PART_SIZE), 0xff), PART_SIZE);
  const slots = parts.map((part, i) =>
    layout(SLOT_SIZE, {
      [PART.order]: [(i + 1) | (i === parts.length - 1 ? LAST_PART : 0)],
      [PART.attributes]: [LONG_NAME],
      [PART.checksum]: [checksum(shortName)],
      1: part.subarray(0, 10),
      14: part.subarray(10, 22),
      28: part.subarray(22),
    }),
  );
  return slots.reverse();
}

/**
 * The long name of the entry in slot `index`. A system that knows only short names leaves stale parts behind, so
 * parts that are out of order or belong to another short name are no damage: they just are not a name.
 */
export function longNameBefore(
  slots: readonly Uint8Array[],
  index: number,
  shortName: Uint8Array,
): { name: string; slots: number } | undefined {
  const parts: Uint8Array[] = [];
  for (let order = 1; order < LAST_PART; order++) {
    const slot = slots[index - order];
    if (!slot || !isLongNameSlot(slot) || slot[PART.checksum] !== checksum(shortName)) break;
    parts.push(slot.subarray(1, 11), slot.subarray(14, 26), slot.subarray(28));
    if (slot[PART.order] === (order | LAST_PART)) return { name: fromUcs2(concat(...parts)), slots: order };
    if (slot[PART.order] !== order) break;
  }
  return undefined;
}

function checksum(shortName: Uint8Array): number {
  return shortName.reduce((sum, byte) => (((sum >> 1) | (sum << 7)) + byte) & 0xff, 0);
}

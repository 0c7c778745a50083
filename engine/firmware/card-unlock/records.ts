/** A drive's password, wrapped for a card. Each is a variable of its own. */
import { ascii, concat, fromAscii, hex, NO_BYTES, toHex } from "../../efi/bytes.ts";
import type { Guid } from "../../efi/guid.ts";
import type { VariableName } from "../../platform/variables.ts";
import { der, readDer, Tag } from "../../protocols/der.ts";
import type { Wrapped } from "./wrapping.ts";

export const CARD_KEYS_GUID: Guid = "e96b40d8-3f75-4c21-a8de-60b7c2195f4a";

export const CARD_KEY_VARIABLES: readonly VariableName[] = Array.from({ length: 8 }, (_, i) => ({
  name: `CardKey${hex(i, 4)}`,
  guid: CARD_KEYS_GUID,
}));

export interface CardKey extends Wrapped {
  /** Its model and its serial number. */
  readonly drive: string;
  /** The card's serial number. */
  readonly card: Uint8Array;
}

export function encodeCardKey({ drive, card, capsule, sealed }: CardKey): Uint8Array {
  return concat(...[ascii(drive), card, capsule, sealed].map((field) => der(Tag.octets, field)));
}

export function decodeCardKey(bytes: Uint8Array): CardKey {
  const [drive = NO_BYTES, card = NO_BYTES, capsule = NO_BYTES, sealed = NO_BYTES] = readDer(bytes).map(
    ({ body }) => body,
  );
  return { drive: fromAscii(drive), card, capsule, sealed };
}

export function describeCardKey(bytes: Uint8Array): string[] {
  const { drive, card } = decodeCardKey(bytes);
  return [`the password of ${drive}, wrapped for the card ${toHex(card.subarray(0, 8))}`];
}

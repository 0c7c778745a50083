/**
 * The header before an Opal range. It begins as LUKS2's does, so that it is recognised, but it holds the range's key in a
 * form of our own: a real cryptsetup could not open it.
 */

import { ascii, be, equalBytes, fromAscii, layout, readBe } from "../../../efi/bytes.ts";
import { HASHES, type Pbkdf2 } from "../../../efi/crypto.ts";
import { readGuid } from "../../../efi/guid.ts";
import type { Random } from "../../../efi/random.ts";
import { SECTOR_SIZE } from "../../../protocols/sectors.ts";

export const LUKS_MAGIC: Uint8Array = Uint8Array.of(...ascii("LUKS"), 0xba, 0xbe);
export const LUKS_UUID = 168;
/** LUKS2 keeps the first 16 MiB for itself. */
export const HEADER_SECTORS = 32_768;
export const KEY_SIZE = 32;

const FIELD = { version: 6, subsystem: 208, range: 256, salt: 288, wrappedKey: 320, keyDigest: 352 } as const;
const ROUNDS = 1000;

function wrapped(pbkdf2: Pbkdf2, passphrase: Uint8Array, salt: Uint8Array, key: Uint8Array): Uint8Array {
  return pbkdf2("sha256", passphrase, salt, ROUNDS, KEY_SIZE).map((byte, i) => byte ^ (key[i] ?? 0));
}

export function encodeHeader(
  { pbkdf2, random }: { pbkdf2: Pbkdf2; random: Random },
  range: number,
  key: Uint8Array,
  passphrase: Uint8Array,
): Uint8Array {
  const salt = random.bytes(KEY_SIZE);
  return layout(SECTOR_SIZE, {
    0: LUKS_MAGIC,
    [FIELD.version]: be(2, 2),
    [LUKS_UUID]: ascii(readGuid(random.bytes(16))),
    [FIELD.subsystem]: ascii("HW-OPAL"),
    [FIELD.range]: [range],
    [FIELD.salt]: salt,
    [FIELD.wrappedKey]: wrapped(pbkdf2, passphrase, salt, key),
    [FIELD.keyDigest]: HASHES.sha256(key),
  });
}

export interface Header {
  readonly range: number;
  readonly uuid: string;
  /** Undefined for the wrong passphrase. The drive is not asked, so it costs no try. */
  keyFor(pbkdf2: Pbkdf2, passphrase: Uint8Array): Uint8Array | undefined;
}

export function decodeHeader(sector: Uint8Array | undefined): Header | undefined {
  if (!sector || !equalBytes(sector.subarray(0, LUKS_MAGIC.length), LUKS_MAGIC)) return undefined;
  const field = (offset: number): Uint8Array => sector.subarray(offset, offset + KEY_SIZE);
  return {
    range: readBe(sector, FIELD.range, 1),
    uuid: fromAscii(sector.subarray(LUKS_UUID)),
    keyFor(pbkdf2: Pbkdf2, passphrase: Uint8Array): Uint8Array | undefined {
      const key = wrapped(pbkdf2, passphrase, field(FIELD.salt), field(FIELD.wrappedKey));
      return equalBytes(HASHES.sha256(key), field(FIELD.keyDigest)) ? key : undefined;
    },
  };
}

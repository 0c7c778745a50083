/** XTS-AES-256 (IEEE 1619). A sector is a whole number of AES blocks, so no ciphertext is ever stolen. */
import { ecb } from "@noble/ciphers/aes.js";
import { dataView } from "../efi/bytes.ts";

const BLOCK_SIZE = 16;
const KEY_SIZE = 32;
const UNPADDED = { disablePadding: true };
/** What x^128 equals in the field: x^7 + x^2 + x + 1. */
const REDUCTION = 0x87;

export class Xts {
  readonly #dataKey: Uint8Array;
  readonly #tweakKey: Uint8Array;

  /** 64 bytes: the key for the data, then the key for the tweak. */
  constructor(key: Uint8Array) {
    if (key.length !== 2 * KEY_SIZE) throw new RangeError(`An XTS key has ${2 * KEY_SIZE} bytes, not ${key.length}`);
    this.#dataKey = Uint8Array.from(key.subarray(0, KEY_SIZE));
    this.#tweakKey = Uint8Array.from(key.subarray(KEY_SIZE));
  }

  encrypt(lba: number, sector: Uint8Array): Uint8Array {
    const tweaks = this.#tweaks(lba, sector.length);
    return xor(ecb(this.#dataKey, UNPADDED).encrypt(xor(sector, tweaks)), tweaks);
  }

  decrypt(lba: number, sector: Uint8Array): Uint8Array {
    const tweaks = this.#tweaks(lba, sector.length);
    return xor(ecb(this.#dataKey, UNPADDED).decrypt(xor(sector, tweaks)), tweaks);
  }

  /** Every block's tweak, end to end, so that the whole sector takes one pass of AES. Each is the last times x. */
  #tweaks(lba: number, length: number): Uint8Array {
    const number = new Uint8Array(BLOCK_SIZE);
    dataView(number).setBigUint64(0, BigInt(lba), true);
    const tweaks = new Uint8Array(length);
    tweaks.set(ecb(this.#tweakKey, UNPADDED).encrypt(number));

    const words = dataView(tweaks);
    for (let block = BLOCK_SIZE; block < length; block += BLOCK_SIZE) {
      let carry = (words.getUint8(block - 1) >>> 7) * REDUCTION;
      for (let at = block; at < block + BLOCK_SIZE; at += 4) {
        const word = words.getUint32(at - BLOCK_SIZE, true);
        words.setUint32(at, (word << 1) ^ carry, true);
        carry = word >>> 31;
      }
    }
    return tweaks;
  }
}

function xor(a: Uint8Array, b: Uint8Array): Uint8Array {
  const result = new Uint8Array(a.length);
  for (let i = 0; i < a.length; i++) result[i] = (a[i] ?? 0) ^ (b[i] ?? 0);
  return result;
}

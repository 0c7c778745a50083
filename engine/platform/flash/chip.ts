export const FLASH_BLOCK_SIZE = 0x1000;
export const ERASED = 0xff;

/** NOR flash: it reads like memory, a write can only clear bits, and only erasing a whole block sets them again. */
export class FlashChip {
  #revision = 0;

  constructor(readonly bytes: Uint8Array) {}

  /** Counts changes. */
  get revision(): number {
    return this.#revision;
  }

  program(address: number, data: Uint8Array): void {
    this.bytes.set(
      data.map((byte, i) => byte & (this.bytes[address + i] ?? 0)),
      address,
    );
    this.#revision++;
  }

  erase(block: number): void {
    this.bytes.fill(ERASED, block * FLASH_BLOCK_SIZE, (block + 1) * FLASH_BLOCK_SIZE);
    this.#revision++;
  }
}

/** The bytes without their erased tail. */
export function programmedPart(bytes: Uint8Array): Uint8Array {
  let end = bytes.length;
  while (end > 0 && bytes[end - 1] === ERASED) end--;
  return bytes.subarray(0, end);
}

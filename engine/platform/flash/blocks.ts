/** The Firmware Volume Block Protocol (PI 1.8, volume 3, 3.4.2). Its attributes last until the next reset. */
import { NO_BYTES } from "../../efi/bytes.ts";
import type { Status } from "../../efi/status.ts";
import { FLASH_BLOCK_SIZE, type FlashChip } from "./chip.ts";

export const Fvb = {
  READ_DISABLED_CAP: 0x01,
  READ_ENABLED_CAP: 0x02,
  READ_STATUS: 0x04,
  WRITE_DISABLED_CAP: 0x08,
  WRITE_ENABLED_CAP: 0x10,
  WRITE_STATUS: 0x20,
  LOCK_CAP: 0x40,
  LOCK_STATUS: 0x80,
} as const;

const STATUS_BITS = Fvb.READ_STATUS | Fvb.WRITE_STATUS | Fvb.LOCK_STATUS;

export class FlashBlocks {
  #attributes: number;

  constructor(
    readonly chip: FlashChip,
    attributes: number,
  ) {
    this.#attributes = attributes;
  }

  get attributes(): number {
    return this.#attributes;
  }

  get blockCount(): number {
    return this.chip.bytes.length / FLASH_BLOCK_SIZE;
  }

  /** Only the three status bits can change, each as far as its capability bits allow, and none once it is locked. */
  setAttributes(wanted: number): Status {
    const now = this.#attributes;
    if ((wanted ^ now) & ~STATUS_BITS) return "INVALID_PARAMETER";
    if (now & Fvb.LOCK_STATUS) return wanted === now ? "SUCCESS" : "ACCESS_DENIED";
    const needed =
      (wanted & Fvb.READ_STATUS ? Fvb.READ_ENABLED_CAP : Fvb.READ_DISABLED_CAP) |
      (wanted & Fvb.WRITE_STATUS ? Fvb.WRITE_ENABLED_CAP : Fvb.WRITE_DISABLED_CAP) |
      (wanted & Fvb.LOCK_STATUS ? Fvb.LOCK_CAP : 0);
    if ((now & needed) !== needed) return "INVALID_PARAMETER";
    this.#attributes = wanted;
    return "SUCCESS";
  }

  /** Stops at the end of the block, with BAD_BUFFER_SIZE. */
  read(lba: number, offset: number, length: number): { status: Status; data: Uint8Array } {
    const { status, address, fits } = this.#span(Fvb.READ_STATUS, lba, offset, length);
    return { status, data: fits > 0 ? this.chip.bytes.slice(address, address + fits) : NO_BYTES };
  }

  /** Stops at the end of the block, with BAD_BUFFER_SIZE. */
  write(lba: number, offset: number, data: Uint8Array): { status: Status; written: number } {
    const { status, address, fits } = this.#span(Fvb.WRITE_STATUS, lba, offset, data.length);
    if (fits > 0) this.chip.program(address, data.subarray(0, fits));
    return { status, written: fits };
  }

  /** Erases nothing unless every block exists. */
  erase(lba: number, count: number): Status {
    if (!(this.#attributes & Fvb.WRITE_STATUS)) return "ACCESS_DENIED";
    if (lba < 0 || count < 1 || lba + count > this.blockCount) return "INVALID_PARAMETER";
    for (let block = lba; block < lba + count; block++) this.chip.erase(block);
    return "SUCCESS";
  }

  #span(
    permission: number,
    lba: number,
    offset: number,
    length: number,
  ): { status: Status; address: number; fits: number } {
    const address = lba * FLASH_BLOCK_SIZE + offset;
    if (!(this.#attributes & permission)) return { status: "ACCESS_DENIED", address, fits: 0 };
    if (lba < 0 || lba >= this.blockCount || offset < 0 || offset > FLASH_BLOCK_SIZE)
      return { status: "INVALID_PARAMETER", address, fits: 0 };
    const fits = Math.min(length, FLASH_BLOCK_SIZE - offset);
    return { status: fits < length ? "BAD_BUFFER_SIZE" : "SUCCESS", address, fits };
  }
}

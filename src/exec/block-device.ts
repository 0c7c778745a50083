/** The kernel's block layer: bytes at any offset, turned into commands that a lock can refuse. It keeps no cache. */

import { constants } from "node:os";
import { concat, le, NO_BYTES, readLe } from "../../engine/efi/bytes.ts";
import type { StorageDevice } from "../../engine/platform/storage/device.ts";
import { SECTOR_SIZE } from "../../engine/protocols/sectors.ts";
import type { Reply, Request } from "./wire.ts";

const { EIO, ENOSPC, EOPNOTSUPP } = constants.errno;

const OPERATIONS = ["describe", "read", "write", "write-same", "trim", "flush"] as const;

export function blockOperation({ command }: Request): (typeof OPERATIONS)[number] | undefined {
  return OPERATIONS[readLe(command, 0, 8)];
}

const failure = (status: number): Reply => ({ status, data: NO_BYTES });
const success = (data: Uint8Array | undefined): Reply => (data ? { status: 0, data } : failure(EIO));
const moved = (bytes: number, done: boolean): Reply => success(done ? le(8, bytes) : undefined);

export class BlockDevice {
  /** In bytes. It is zero for as long as the drive is too busy to tell it. */
  #size: number;

  constructor(
    private readonly device: StorageDevice,
    private readonly rotates: boolean,
  ) {
    this.#size = device.info().sectors * SECTOR_SIZE;
  }

  execute(request: Request): Reply | undefined {
    const { device } = this;
    const { command, data = NO_BYTES } = request;
    const operation = blockOperation(request);
    this.#size ||= device.info().sectors * SECTOR_SIZE;
    if (operation === "describe") return success(concat(le(8, this.#size), le(8, Number(this.rotates))));
    if (operation === "flush") return moved(0, device.flush());
    if (this.#size === 0) return failure(EIO);

    const offset = readLe(command, 8, 8);
    const length = Math.min(readLe(command, 16, 8), this.#size - offset);
    if (length <= 0) return operation === "read" ? success(NO_BYTES) : failure(ENOSPC);
    const lba = Math.floor(offset / SECTOR_SIZE);
    const span = { lba, count: Math.ceil((offset + length) / SECTOR_SIZE) - lba };
    const skipped = offset % SECTOR_SIZE;
    switch (operation) {
      case "read":
        return success(device.read(lba, span.count)?.subarray(skipped, skipped + length));
      case "write": {
        // A sector that is written only in part is read first.
        const sectors = length === span.count * SECTOR_SIZE ? data.subarray(0, length) : device.read(lba, span.count);
        sectors?.set(data.subarray(0, length), skipped);
        return moved(length, sectors !== undefined && device.write(lba, sectors));
      }
      case "write-same":
        return moved(length, device.writeSame(span, data));
      case "trim":
        return device.canTrim() ? moved(length, device.trim(span)) : failure(EOPNOTSUPP);
      default:
        return undefined;
    }
  }
}

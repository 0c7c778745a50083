import {
  Ata,
  type AtaCommand,
  encodePasswordBlock,
  isBusy,
  MAX_TRIM_RANGE,
  type PasswordBlock,
  trimCommand,
} from "../../protocols/ata/commands.ts";
import { decodeIdentity, type Identity } from "../../protocols/ata/identify.ts";
import type { AtaLink } from "../../protocols/link.ts";
import { inParts, MAX_32_BIT_COUNT, SECTOR_SIZE, type SectorSpan } from "../../protocols/sectors.ts";
import { type SecurityCommand, toAta } from "../../protocols/security.ts";
import type { DeviceInfo, StorageDevice } from "./device.ts";

export const MAX_ATA_SECTORS = 0x10000;
const RANGES_IN_A_SECTOR = 64;

/** The host's side of ATA. A command that returns false was aborted; the drive never says why. */
export class AtaDevice implements StorageDevice {
  constructor(private readonly link: AtaLink) {}

  identify(): Identity {
    return decodeIdentity(this.link.execute({ opcode: Ata.IDENTIFY_DEVICE, count: 1 }).data);
  }

  info(): DeviceInfo {
    const { model, serial, firmware, sectors, trustedComputing } = this.identify();
    return { model: model.trim(), serial, firmware: firmware.trim(), sectors, security: trustedComputing };
  }

  read(lba: number, count: number): Uint8Array | undefined {
    return this.#run({ opcode: Ata.READ_DMA_EXT, lba, count });
  }

  write(lba: number, data: Uint8Array): boolean {
    return this.#run({ opcode: Ata.WRITE_DMA_EXT, lba, count: data.length / SECTOR_SIZE, data }) !== undefined;
  }

  writeSame(span: SectorSpan, data: Uint8Array): boolean {
    return inParts(span, MAX_32_BIT_COUNT).every(({ lba, count }) =>
      this.#run({ opcode: Ata.VENDOR_WRITE_SAME, lba, features: count >>> 16, count: count & 0xffff, data }),
    );
  }

  countAlike(lba: number): number {
    return this.link.execute({ opcode: Ata.VENDOR_COUNT_ALIKE, lba }).lba || 1;
  }

  flush(): boolean {
    return this.#run({ opcode: Ata.FLUSH_CACHE_EXT }) !== undefined;
  }

  canTrim(): boolean {
    return this.identify().trim;
  }

  trim(span: SectorSpan): boolean {
    return inParts(span, RANGES_IN_A_SECTOR * MAX_TRIM_RANGE).every((part) =>
      this.#run(trimCommand(inParts(part, MAX_TRIM_RANGE))),
    );
  }

  security(command: SecurityCommand): Uint8Array | undefined {
    return this.#run(toAta(command));
  }

  setPassword(block: PasswordBlock): boolean {
    return this.#withPassword(Ata.SECURITY_SET_PASSWORD, block);
  }

  unlock(block: PasswordBlock): boolean {
    return this.#withPassword(Ata.SECURITY_UNLOCK, block);
  }

  disablePassword(block: PasswordBlock): boolean {
    return this.#withPassword(Ata.SECURITY_DISABLE_PASSWORD, block);
  }

  freeze(): boolean {
    return !this.link.execute({ opcode: Ata.SECURITY_FREEZE_LOCK }).error;
  }

  #run(command: AtaCommand): Uint8Array | undefined {
    const result = this.link.execute(command);
    return result.error || isBusy(result) ? undefined : result.data;
  }

  #withPassword(opcode: number, block: PasswordBlock): boolean {
    return !this.link.execute({ opcode, count: 1, data: encodePasswordBlock(block) }).error;
  }
}

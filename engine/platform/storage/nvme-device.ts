import { chunks, readLe } from "../../efi/bytes.ts";
import type { NvmeLink } from "../../protocols/link.ts";
import {
  Cns,
  DEALLOCATE_BIT,
  encodeDatasetRanges,
  NSID_DWORD,
  NvmeAdmin,
  type NvmeCommand,
  NvmeIo,
  type NvmeResult,
  nvmeCommand,
} from "../../protocols/nvme/commands.ts";
import { type Controller, decodeController, namespaceBlocks } from "../../protocols/nvme/identify.ts";
import { inParts, MAX_32_BIT_COUNT, SECTOR_SIZE, type SectorSpan } from "../../protocols/sectors.ts";
import { type SecurityCommand, toNvme } from "../../protocols/security.ts";
import type { DeviceInfo, StorageDevice } from "./device.ts";

export const FIRST_NAMESPACE = 1;

/** The host's side of NVMe, for one of a controller's namespaces. */
export class NvmeDevice implements StorageDevice {
  constructor(
    private readonly link: NvmeLink,
    private readonly namespace: number = FIRST_NAMESPACE,
  ) {}

  controller(): Controller {
    return decodeController(this.#identify(Cns.controller, 0));
  }

  /** The ids of those that are active, in rising order. */
  namespaces(): number[] {
    return chunks(this.#identify(Cns.activeNamespaces, 0), 4)
      .map((id) => readLe(id, 0, 4))
      .filter(Boolean);
  }

  info(): DeviceInfo {
    const { model, serial, firmware, security, namespaces } = this.controller();
    const sectors = namespaceBlocks(this.#identify(Cns.namespace, this.namespace));
    return { model: model.trim(), serial, firmware: firmware.trim(), sectors, security, namespaces };
  }

  read(lba: number, count: number): Uint8Array | undefined {
    return this.#transfer(NvmeIo.READ, lba, count - 1);
  }

  write(lba: number, data: Uint8Array): boolean {
    return this.#transfer(NvmeIo.WRITE, lba, data.length / SECTOR_SIZE - 1, data) !== undefined;
  }

  writeSame(span: SectorSpan, sector: Uint8Array): boolean {
    return inParts(span, MAX_32_BIT_COUNT).every(({ lba, count }) =>
      this.#transfer(NvmeIo.VENDOR_WRITE_SAME, lba, count, sector),
    );
  }

  countAlike(lba: number): number {
    return this.link.execute(nvmeCommand("io", NvmeIo.VENDOR_COUNT_ALIKE, this.#addressOf(lba))).dword0 || 1;
  }

  flush(): boolean {
    return this.#run(nvmeCommand("io", NvmeIo.FLUSH, { [NSID_DWORD]: this.namespace })) !== undefined;
  }

  canTrim(): boolean {
    return this.controller().trim;
  }

  trim(span: SectorSpan): boolean {
    const dwords = { [NSID_DWORD]: this.namespace, 11: 1 << DEALLOCATE_BIT };
    return inParts(span, MAX_32_BIT_COUNT).every((part) =>
      this.#run(nvmeCommand("io", NvmeIo.DATASET_MANAGEMENT, dwords, encodeDatasetRanges([part]))),
    );
  }

  security(command: SecurityCommand): Uint8Array | undefined {
    return this.#run(toNvme(command));
  }

  admin(opcode: number, namespace: number, dwords: Readonly<Record<number, number>>): NvmeResult {
    return this.link.execute(nvmeCommand("admin", opcode, { [NSID_DWORD]: namespace, ...dwords }));
  }

  #addressOf(lba: number): Record<number, number> {
    return { [NSID_DWORD]: this.namespace, 10: lba % 2 ** 32, 11: Math.floor(lba / 2 ** 32) };
  }

  #identify(cns: number, namespace: number): Uint8Array {
    return this.admin(NvmeAdmin.IDENTIFY, namespace, { 10: cns }).data;
  }

  #transfer(opcode: number, lba: number, dword12: number, data?: Uint8Array): Uint8Array | undefined {
    return this.#run(nvmeCommand("io", opcode, { ...this.#addressOf(lba), 12: dword12 }, data));
  }

  #run(command: NvmeCommand): Uint8Array | undefined {
    const { status, data } = this.link.execute(command);
    return status === 0 ? data : undefined;
  }
}

import { be, fromAscii, hasBit, layout, NO_BYTES, readBe } from "../../efi/bytes.ts";
import type { ScsiLink } from "../../protocols/link.ts";
import { Scsi, type ScsiCommand, sectorCdb, UNMAP_BIT } from "../../protocols/scsi/commands.ts";
import { decodeInquiry, VitalPage } from "../../protocols/scsi/inquiry.ts";
import { inParts, MAX_32_BIT_COUNT, SECTOR_SIZE, type SectorSpan } from "../../protocols/sectors.ts";
import { ComId, type SecurityCommand, SecurityProtocol, toScsi } from "../../protocols/security.ts";
import type { DeviceInfo, StorageDevice } from "./device.ts";

/** The host's side of SCSI. */
export class ScsiDevice implements StorageDevice {
  constructor(private readonly link: ScsiLink) {}

  info(): DeviceInfo {
    const ask = (cdb: Uint8Array): Uint8Array => this.#run({ cdb }) ?? NO_BYTES;
    const { vendor, product, revision } = decodeInquiry(ask(Uint8Array.of(Scsi.INQUIRY, 0, 0, 0, 36, 0)));
    const serial = fromAscii(ask(Uint8Array.of(Scsi.INQUIRY, 1, VitalPage.serialNumber, 0, 64, 0)).subarray(4));
    const capacity = this.#capacity();
    const sectors = capacity.length > 0 ? readBe(capacity, 0, 8) + 1 : 0;
    // No bit announces the security commands, so the only way to know is to try one.
    const list = { direction: "receive", protocol: SecurityProtocol.information, comId: ComId.protocolList } as const;
    const security = this.security({ ...list, length: SECTOR_SIZE, data: NO_BYTES }) !== undefined;
    return { model: `${vendor} ${product}`.trim(), serial, firmware: revision, sectors, security };
  }

  read(lba: number, count: number): Uint8Array | undefined {
    return this.#run({ cdb: sectorCdb("read", { lba, count }) });
  }

  write(lba: number, data: Uint8Array): boolean {
    return this.#run({ cdb: sectorCdb("write", { lba, count: data.length / SECTOR_SIZE }), data }) !== undefined;
  }

  writeSame(span: SectorSpan, data: Uint8Array, flags = 0): boolean {
    return inParts(span, MAX_32_BIT_COUNT).every((part) =>
      this.#run({ cdb: sectorCdb("write-same", part, flags), data }),
    );
  }

  countAlike(lba: number): number {
    return (
      readBe(this.#run({ cdb: layout(16, { 0: [Scsi.VENDOR_COUNT_ALIKE], 2: be(8, lba) }) }) ?? NO_BYTES, 0, 8) || 1
    );
  }

  flush(): boolean {
    return this.#run({ cdb: layout(10, { 0: [Scsi.SYNCHRONIZE_CACHE] }) }) !== undefined;
  }

  canTrim(): boolean {
    return hasBit(readBe(this.#capacity(), 14, 1), 7);
  }

  trim(span: SectorSpan): boolean {
    return this.writeSame(span, new Uint8Array(SECTOR_SIZE), 1 << UNMAP_BIT);
  }

  security(command: SecurityCommand): Uint8Array | undefined {
    return this.#run(toScsi(command));
  }

  #capacity(): Uint8Array {
    return this.#run({ cdb: layout(16, { 0: [Scsi.READ_CAPACITY_16, 0x10], 10: be(4, 32) }) }) ?? NO_BYTES;
  }

  #run(command: ScsiCommand): Uint8Array | undefined {
    const { status, data } = this.link.execute(command);
    return status === 0 ? data : undefined;
  }
}

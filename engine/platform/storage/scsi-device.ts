import { be, fromAscii, layout, NO_BYTES, readBe } from "../../efi/bytes.ts";
import { SECTOR_SIZE } from "../../protocols/ata/commands.ts";
import type { ScsiLink } from "../../protocols/link.ts";
import {
  decodeInquiry,
  Scsi,
  type ScsiCommand,
  SERIAL_NUMBER_PAGE,
  transferCdb,
} from "../../protocols/scsi/commands.ts";
import { ComId, type SecurityCommand, SecurityProtocol, toScsi } from "../../protocols/security.ts";
import type { DeviceInfo, StorageDevice } from "./device.ts";

/** The host's side of SCSI. */
export class ScsiDevice implements StorageDevice {
  constructor(private readonly link: ScsiLink) {}

  info(): DeviceInfo {
    const ask = (cdb: Uint8Array): Uint8Array => this.#run({ cdb }) ?? NO_BYTES;
    const { vendor, product, revision } = decodeInquiry(ask(Uint8Array.of(Scsi.INQUIRY, 0, 0, 0, 36, 0)));
    const serial = fromAscii(ask(Uint8Array.of(Scsi.INQUIRY, 1, SERIAL_NUMBER_PAGE, 0, 64, 0)).subarray(4));
    const lastLba = readBe(ask(layout(16, { 0: [Scsi.READ_CAPACITY_16, 0x10], 10: be(4, 32) })), 0, 8);
    // No bit announces the security commands, so the only way to know is to try one.
    const list = { direction: "receive", protocol: SecurityProtocol.information, comId: ComId.protocolList } as const;
    const security = this.security({ ...list, length: SECTOR_SIZE, data: NO_BYTES }) !== undefined;
    return { model: `${vendor} ${product}`.trim(), serial, firmware: revision, sectors: lastLba + 1, security };
  }

  read(lba: number, count: number): Uint8Array | undefined {
    return this.#run({ cdb: transferCdb("read", lba, count) });
  }

  write(lba: number, data: Uint8Array): boolean {
    return this.#run({ cdb: transferCdb("write", lba, data.length / SECTOR_SIZE), data }) !== undefined;
  }

  security(command: SecurityCommand): Uint8Array | undefined {
    return this.#run(toScsi(command));
  }

  #run(command: ScsiCommand): Uint8Array | undefined {
    const { status, data } = this.link.execute(command);
    return status === 0 ? data : undefined;
  }
}

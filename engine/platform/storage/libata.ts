/** What Linux makes of a SATA drive: a SCSI disk, whose commands it translates. */

import { ascii, concat, NO_BYTES } from "../../efi/bytes.ts";
import { Ata, type AtaCommand, AtaError } from "../../protocols/ata/commands.ts";
import { decodeIdentity } from "../../protocols/ata/identify.ts";
import type { AtaLink, ScsiLink } from "../../protocols/link.ts";
import { senseForAtaError, unwrapAta, wrapAtaResult } from "../../protocols/scsi/ata-pass-through.ts";
import { type ScsiCommand, type ScsiResult, Sense, scsiFailure } from "../../protocols/scsi/commands.ts";
import { asciiField, Designator, designator, pageBody, VitalPage } from "../../protocols/scsi/inquiry.ts";
import { type ScsiTarget, serveScsi, type TargetOutcome } from "../../protocols/scsi/target.ts";
import { SECTOR_SIZE } from "../../protocols/sectors.ts";
import { fromAta, toAta } from "../../protocols/security.ts";
import { AtaDevice, MAX_ATA_SECTORS } from "./ata-device.ts";

const VENDOR = "ATA";

/** The translator's name, the registers that an ATA disk shows after a reset, and the IDENTIFY data (SAT-4, 12.4.2). */
function ataInformation(identifyData: Uint8Array): Uint8Array {
  return pageBody(60 + SECTOR_SIZE, {
    8: ascii("linux   libata          3.00"),
    36: [0x34, 0x80, 0x40, 0, 1],
    48: [1],
    56: [Ata.IDENTIFY_DEVICE],
    60: identifyData,
  });
}

function identityOf(identifyData: Uint8Array): ReturnType<ScsiTarget["identity"]> {
  const { model, serial, firmware, sectors, rotation, trim, writeCache } = decodeIdentity(identifyData);
  return {
    vendor: VENDOR,
    product: model,
    revision: firmware.slice(4).trim() || firmware,
    serial,
    sectors,
    rotation,
    writeCache,
    trimsBy: trim ? "write-same" : undefined,
    vitalPages: {
      [VitalPage.identification]: concat(
        designator(Designator.vendorSpecific, asciiField(serial, 20)),
        designator(Designator.vendorId, concat(asciiField(VENDOR, 8), asciiField(model, 40), asciiField(serial, 20))),
      ),
      [VitalPage.ataInformation]: ataInformation(identifyData),
    },
  };
}

function targetOf(link: AtaLink): ScsiTarget {
  const device = new AtaDevice(link);
  const senseFor = (error: number): number =>
    device.identify().security.locked ? Sense.ACCESS_NOT_AUTHORIZED : senseForAtaError(error);
  const run = (command: AtaCommand): TargetOutcome => {
    const { error, data } = link.execute(command);
    return error ? senseFor(error) : data;
  };
  const transfer = (opcode: number, lba: number, count: number, data?: Uint8Array): TargetOutcome => {
    if (count > MAX_ATA_SECTORS) return Sense.INVALID_FIELD;
    return count === 0 ? undefined : run({ opcode, lba, count, data });
  };
  return {
    identity: () => identityOf(link.execute({ opcode: Ata.IDENTIFY_DEVICE, count: 1 }).data),
    read: (lba, count) => transfer(Ata.READ_DMA_EXT, lba, count),
    write: (lba, count, data = NO_BYTES) =>
      data.length === count * SECTOR_SIZE ? transfer(Ata.WRITE_DMA_EXT, lba, count, data) : Sense.INVALID_FIELD,
    writeSame: (span, _, trim) => {
      const identity = device.identify();
      if (!trim || !identity.trim) return Sense.INVALID_FIELD;
      if (span.lba + span.count > identity.sectors) return Sense.LBA_OUT_OF_RANGE;
      return device.trim(span) ? undefined : senseFor(AtaError.ABORTED);
    },
    flush: () => run({ opcode: Ata.FLUSH_CACHE_EXT }),
    spin: (up) => run({ opcode: up ? Ata.IDLE_IMMEDIATE : Ata.STANDBY_IMMEDIATE }),
    security: (command) => {
      if (!device.identify().trustedComputing) return Sense.INVALID_OPCODE;
      const outcome = run(toAta(command));
      return outcome instanceof Uint8Array ? outcome.subarray(0, command.length) : outcome;
    },
  };
}

/** Unless `allowTpm`, which stands for the boot option libata.allow_tpm=1, TCG commands are not passed through. */
export function libata(link: AtaLink, allowTpm = true): ScsiLink {
  const target = targetOf(link);
  return {
    bus: "scsi",
    execute(command: ScsiCommand): ScsiResult {
      const ata = unwrapAta(command);
      if (!ata) return serveScsi(target, command);
      return !allowTpm && fromAta(ata) ? scsiFailure(Sense.INVALID_FIELD) : wrapAtaResult(command, link.execute(ata));
    },
  };
}

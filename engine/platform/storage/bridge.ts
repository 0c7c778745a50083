/** A drive of any kind in a USB enclosure, which makes a SCSI disk of it. */

import { Ata } from "../../protocols/ata/commands.ts";
import type { Link, ScsiLink } from "../../protocols/link.ts";
import { unwrapAta, wrapAtaResult } from "../../protocols/scsi/ata-pass-through.ts";
import { type ScsiCommand, type ScsiResult, Sense, scsiFailure } from "../../protocols/scsi/commands.ts";
import { inquiryOf } from "../../protocols/scsi/inquiry.ts";
import { type ScsiTarget, serveScsi } from "../../protocols/scsi/target.ts";
import { SECTOR_SIZE } from "../../protocols/sectors.ts";
import { openDevice } from "./open.ts";

/** With `onDropped`, it is the cheap kind: it passes reads, writes and IDENTIFY, and reports whatever else it refuses. */
export function bridge(link: Link, onDropped?: () => void): ScsiLink {
  const device = openDevice(link);
  const drop = (): number => {
    onDropped?.();
    return Sense.INVALID_OPCODE;
  };
  const whyNot = (lba: number, count: number): number =>
    lba + count > device.info().sectors ? Sense.LBA_OUT_OF_RANGE : Sense.ACCESS_DENIED;
  const target: ScsiTarget = {
    identity: () => {
      const { model, firmware, serial, sectors } = device.info();
      return { ...inquiryOf(model, firmware), serial, sectors };
    },
    read: (lba, count) => (count === 0 ? undefined : (device.read(lba, count) ?? whyNot(lba, count))),
    write: (lba, count, data) => {
      if (data?.length !== count * SECTOR_SIZE) return Sense.INVALID_FIELD;
      return count === 0 || device.write(lba, data) ? undefined : whyNot(lba, count);
    },
    writeSame: (span, sector) => (sector && device.writeSame(span, sector) ? undefined : whyNot(span.lba, span.count)),
    countAlike: (lba) => device.countAlike(lba),
    security: (command) =>
      onDropped ? drop() : (device.security(command)?.subarray(0, command.length) ?? Sense.INVALID_FIELD),
  };
  return {
    bus: "scsi",
    execute(command: ScsiCommand): ScsiResult {
      const ata = unwrapAta(command);
      if (!ata || link.bus !== "sata") return serveScsi(target, command);
      return onDropped && ata.opcode !== Ata.IDENTIFY_DEVICE
        ? scsiFailure(drop())
        : wrapAtaResult(command, link.execute(ata));
    },
  };
}

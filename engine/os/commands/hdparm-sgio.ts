/** How hdparm reaches a drive, and how it misreads a refusal on the way. */
import { padded, toHex } from "../../efi/bytes.ts";
import { type AtaCommand, type AtaResult, ataSuccess, SECTOR_SIZE } from "../../protocols/ata/commands.ts";
import type { AtaLink, Link } from "../../protocols/link.ts";
import { unwrapAtaResult, wrapAta } from "../../protocols/scsi/ata-pass-through.ts";
import { Sense, senseOf } from "../../protocols/scsi/commands.ts";
import type { Process } from "../process.ts";

const SENSE_BUFFER_SIZE = 32;

export function spacedHex(bytes: Uint8Array): string {
  return toHex(bytes).replace(/..(?!$)/g, "$& ");
}

/** Undefined for NVMe. A target that rejects ATA PASS-THROUGH gets a warning, and its command counts as a success. */
export function sgio(process: Process, link: Link): AtaLink | undefined {
  if (link.bus !== "scsi") return link.bus === "sata" ? link : undefined;
  return {
    bus: "sata",
    execute(command: AtaCommand): AtaResult {
      const result = link.execute(wrapAta(command));
      if (senseOf(result) !== Sense.INVALID_OPCODE) return unwrapAtaResult(result);
      process.printError(`SG_IO: bad/missing sense data, sb[]:  ${spacedHex(padded(result.sense, SENSE_BUFFER_SIZE))}`);
      return ataSuccess(new Uint8Array(SECTOR_SIZE));
    },
  };
}

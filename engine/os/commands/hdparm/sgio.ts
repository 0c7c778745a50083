/** How hdparm reaches a drive, and how it misreads a refusal on the way. */

import { padded, toHex } from "../../../efi/bytes.ts";
import { Ata, type AtaCommand, type AtaResult, ataSuccess } from "../../../protocols/ata/commands.ts";
import type { AtaLink, Link } from "../../../protocols/link.ts";
import { unwrapAtaResult, wrapAta } from "../../../protocols/scsi/ata-pass-through.ts";
import { Sense, senseOf } from "../../../protocols/scsi/commands.ts";
import { SECTOR_SIZE } from "../../../protocols/sectors.ts";
import type { Process } from "../../process.ts";
import { EIO } from "./errno.ts";

const SENSE_BUFFER_SIZE = 32;

export function spacedHex(bytes: Uint8Array): string {
  return toHex(bytes).replace(/..(?!$)/g, "$& ");
}

export function identify(link: AtaLink): AtaResult {
  return link.execute({ opcode: Ata.IDENTIFY_DEVICE, count: 1 });
}

/** Returns the exit status. */
export function report(process: Process, name: string, { error }: AtaResult): number {
  if (error) process.printError(`${name}: Input/output error`);
  return error ? EIO : 0;
}

/** Undefined for NVMe. A target that rejects ATA PASS-THROUGH gets a warning, and its command counts as a success. */
export function sgio(process: Pick<Process, "printError">, link: Link): AtaLink | undefined {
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

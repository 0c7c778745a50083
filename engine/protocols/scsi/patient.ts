import { ataSuccess, isBusy } from "../ata/commands.ts";
import type { ScsiLink } from "../link.ts";
import { unwrapAtaResult, wrapAtaResult } from "./ata-pass-through.ts";
import type { ScsiCommand, ScsiResult } from "./commands.ts";

/** Longer than any erase time that IDENTIFY can state. */
const LONGEST_COMMAND_SECONDS = 0x8000 * 2 * 60;

/** The same cable behind a host adapter, which hands over a command only when the drive is idle, and waits for its end. */
export function patient(link: ScsiLink, letTimePass: (seconds: number) => void): ScsiLink {
  return {
    bus: "scsi",
    execute(command: ScsiCommand): ScsiResult {
      letTimePass(LONGEST_COMMAND_SECONDS);
      const result = link.execute(command);
      letTimePass(LONGEST_COMMAND_SECONDS);
      // Only an erase keeps a drive busy, and one that has begun cannot fail.
      return isBusy(unwrapAtaResult(result)) ? wrapAtaResult(command, ataSuccess()) : result;
    },
  };
}

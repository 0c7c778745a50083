/** Events in a few words each. */
import type { MachineEvent } from "../../machine/events.ts";
import { Ata } from "../../protocols/ata/commands.ts";
import { describeAta } from "./ata.ts";
import { ATA_REFUSAL_WORDS, POWER_WORDS, REQUEST_WORDS } from "./wording.ts";

export interface Summary {
  readonly drive?: string;
  readonly text: string;
  readonly outcome: "ok" | "failed" | "note";
}

const HASH_WORDS = { match: "matches", mismatch: "does not match", "no-hash": "cannot be checked against" } as const;

/** `before` is the event just before, in which a drive may have given its reason. Undefined for routine events. */
export function summarise(event: MachineEvent, before: MachineEvent | undefined): Summary | undefined {
  switch (event.type) {
    case "power":
      return { text: `— ${POWER_WORDS[event.action]} —`, outcome: "note" };
    case "command": {
      const { command, result } = event.transfer;
      if (command.opcode === Ata.IDENTIFY_DEVICE) return undefined;
      const reason = before?.type === "ata-refused" ? ` (${ATA_REFUSAL_WORDS[before.reason]})` : "";
      const text = `${describeAta(command)} → ${result.error ? `aborted${reason}` : "ok"}`;
      return { drive: event.drive, text, outcome: result.error ? "failed" : "ok" };
    }
    case "request-dropped":
      return {
        drive: event.drive,
        text: `request to ${REQUEST_WORDS[event.request]} dropped: ${event.reason}`,
        outcome: "failed",
      };
    case "hash-checked":
      return {
        drive: event.drive,
        text: `frozen, so nothing is sent; the password ${HASH_WORDS[event.result]} a saved hash`,
        outcome: event.result === "match" ? "ok" : "failed",
      };
    default:
      return undefined;
  }
}

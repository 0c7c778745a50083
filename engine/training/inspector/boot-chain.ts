/** The events between unlocking a drive and starting an OS, in a line and opened. */
import { hasBit, hex, NO_BYTES, readBe } from "../../efi/bytes.ts";
import type { BootChainEvent } from "../../firmware/events.ts";
import { FEATURES } from "../../firmware/security-report/features.ts";
import type { MachineEvent } from "../../machine/events.ts";
import { decodeHsti } from "../../platform/hsti.ts";
import { dataOf } from "../../protocols/apdu.ts";
import type { Summary } from "../trace/summary.ts";
import { OBSTACLE_WORDS } from "../trace/wording.ts";
import { type Field, FieldCutter, opaque, type Section } from "./fields.ts";

type Of<T extends BootChainEvent["type"]> = Extract<BootChainEvent, { type: T }>;

function statusWord({ answer }: Of<"card-command">): string {
  return hex(readBe(answer, answer.length - 2, 2), 4);
}

export function bootChainSummary(event: MachineEvent): Summary | undefined {
  switch (event.type) {
    case "measured":
      return {
        text: `PCR ${event.pcr} ← ${event.what}${event.status === "SUCCESS" ? "" : " (log full)"}`,
        outcome: "ok",
        routine: event.kind !== "EFI_BOOT_SERVICES_APPLICATION",
      };
    case "pcr-changed":
      return { text: `PCR ${event.pcr} differs from the last boot: ${event.what} (${event.how})`, outcome: "note" };
    case "option-failed":
      return {
        text: `"${event.option}" fails at node ${event.node + 1}, ${event.nodes[event.node]} → ${event.status}`,
        outcome: "failed",
      };
    case "image-judged":
      return {
        text: `"${event.option}": ${event.handler} decided → ${event.status}${event.early && event.status === "SECURITY_VIOLATION" ? " (deferred)" : ""}`,
        outcome: event.status === "SUCCESS" ? "ok" : "failed",
      };
    case "card-command":
      return { text: `Card: ${event.instruction} → ${statusWord(event)}`, outcome: "ok" };
    case "firmware-update":
      return {
        text: `Firmware update: ${event.what}`,
        outcome: ["locked", "damaged"].includes(event.what) ? "failed" : "ok",
      };
    case "security-report":
      return {
        text: `Security report: ${event.failed.length > 0 ? `fails ${event.failed.join(", ")}` : "clean"}`,
        outcome: "note",
      };
    default:
      return undefined;
  }
}

function pathFields({ nodes, node, status, obstacle }: Of<"option-failed">): Field[] {
  const outcome = (i: number): string => {
    if (i === node) return `${status}: ${OBSTACLE_WORDS[obstacle]}`;
    return i < node ? "found" : "not reached";
  };
  return nodes.map((name, i) => ({ name: `${i + 1}. ${name}`, value: outcome(i) }));
}

function reportFields({ table }: Of<"security-report">): Field[] {
  const { implementation = "", required, implemented, verified, errors = "" } = decodeHsti(table) ?? {};
  const struct = new FieldCutter(table);
  const bits = (name: string, offset: number, field?: Uint8Array): Field =>
    struct.field(name, offset, 1, FEATURES.filter((_, bit) => hasBit(field?.[0] ?? 0, bit)).join(", ") || "none");
  return [
    struct.field("Version and role", 0, 8, "3, platform reference"),
    struct.field("Implementation", 8, 8, implementation),
    bits("Required", 524, required),
    bits("Implemented", 525, implemented),
    bits("Verified", 526, verified),
    ...errors.split("\r\n").flatMap((value) => (value ? { name: "", value } : [])),
  ];
}

export function bootChainSections(event: MachineEvent): Section[] | undefined {
  switch (event.type) {
    case "option-failed":
      return [{ title: "The device path, node by node", fields: pathFields(event) }];
    case "image-judged": {
      const fields = event.opinions.map(({ handler, status }) => ({
        name: handler,
        value: status + (handler === event.handler ? ", which decided" : ""),
      }));
      return [{ title: "Security handlers, in order", fields: [{ name: "Image", value: event.path }, ...fields] }];
    }
    case "measured": {
      const struct = new FieldCutter(event.command);
      const fields = [
        struct.field("Tag, size and code", 0, 10, "TPM2_PCR_Extend"),
        struct.field("PCR", 10, 4, `${event.pcr}, for EV_${event.kind}`),
        struct.field("SHA-1", 33, 20, event.sha1),
        struct.field("SHA-256", 55, 32, event.sha256),
      ];
      return [{ title: "TPM command", fields }];
    }
    case "card-command": {
      const { instruction, command, answer } = event;
      const opens = instruction === "DECRYPT" || instruction === "AGREE";
      const secret = instruction !== "SIGN" && !opens && command.length > 5;
      const fields = [
        new FieldCutter(command).field("Header", 0, 5, instruction),
        opaque("Data", dataOf(command) ?? NO_BYTES, secret),
        opaque("Answer", answer.subarray(0, -2), opens),
      ];
      return [{ title: "APDU", fields: [...fields, { name: "Status word", value: statusWord(event) }] }];
    }
    case "security-report":
      return [{ title: "HSTI table", fields: reportFields(event) }];
    default:
      return undefined;
  }
}

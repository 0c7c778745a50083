/** The firmware shell's commands for variables and the TPM. */
import { ascii, readLe, toHex } from "../../efi/bytes.ts";
import { must, statusText } from "../../efi/status.ts";
import { plural } from "../../efi/text.ts";
import { EventType } from "../../platform/tpm/event-log.ts";
import { attributeNames } from "../../platform/variables.ts";
import { PCR_COUNT } from "../../protocols/tpm.ts";
import { describeVariable } from "../describe-variable.ts";
import type { ShellCommands } from "./command.ts";
import { dump } from "./dump.ts";

function logLine(entry: Uint8Array): string {
  const kind = Object.entries(EventType).find(([, code]) => code === readLe(entry, 4, 4))?.[0];
  return `${String(readLe(entry, 0, 4)).padStart(2)} ${toHex(entry.subarray(8, 28))} EV_${kind}`;
}

export const STATE_COMMANDS: ShellCommands = {
  dmpstore: {
    usage: "dmpstore [-d] [NAME]",
    summary: "Lists variables, dumps one, or with -d deletes it",
    takes: [0, 2],
    run(args, { services: { variables } }): string[] {
      const [pattern, extra] = args.filter((arg) => !/^-(d|all)$/i.test(arg));
      const deleting = args.some((arg) => arg.toLowerCase() === "-d");
      if (extra || (deleting && !pattern)) must("INVALID_PARAMETER");
      const wanted = (pattern ?? "*").toLowerCase();
      const found = variables
        .list()
        .filter(({ name }) =>
          wanted.endsWith("*") ? name.toLowerCase().startsWith(wanted.slice(0, -1)) : name.toLowerCase() === wanted,
        );
      if (found.length === 0) must("NOT_FOUND");
      if (deleting) {
        const results = found.map((variable) => [variable.name, variables.delete(variable)] as const);
        if (results.every(([, status]) => status !== "SUCCESS")) must(results[0]?.[1] ?? "NOT_FOUND");
        return results.map(([name, status]) => `${name}: ${status === "SUCCESS" ? "deleted" : statusText(status)}`);
      }
      return found.flatMap((variable) => {
        const { name, guid, attributes, data } = variable;
        const heading = `${name}  ${attributeNames(attributes)}  ${plural(data.length, "byte")}`;
        return pattern
          ? [heading, `  ${guid}`, ...describeVariable(variable).map((line) => `  ${line}`), ...dump(data)]
          : heading;
      });
    },
  },
  pcr: {
    usage: "pcr [NUMBER TEXT]",
    summary: "Reads the SHA-256 PCRs, or measures a text into one",
    takes: [0, 2],
    run([number, text], { services: { tree } }): string[] {
      const line = (pcr: number): string => `${String(pcr).padStart(2)} ${toHex(tree.readPcr("sha256", pcr))}`;
      if (number === undefined) return Array.from({ length: PCR_COUNT }, (_, pcr) => line(pcr));
      if (text === undefined || !/^\d+$/.test(number)) must("INVALID_PARAMETER");
      const status = tree.hashLogExtendEvent({
        pcr: Number(number),
        what: "Text from the shell",
        kind: "EFI_ACTION",
        data: ascii(text ?? ""),
      });
      if (status !== "VOLUME_FULL") must(status);
      return [line(Number(number)), ...(status === "VOLUME_FULL" ? ["Extended, but the log is full."] : [])];
    },
  },
  tpmlog: {
    usage: "tpmlog [FILE]",
    summary: "Shows the SHA-1 event log, or writes it to a file",
    takes: [0, 1],
    run([path], { names, services: { tree } }): string[] {
      const { bytes, entries, truncated } = tree.eventLog("sha1");
      const { protocolVersion, banks } = tree.capability;
      if (path) names.write(path, bytes);
      return [
        ...(path ? [] : entries.map(logLine)),
        `TrEE ${protocolVersion}, banks ${banks.join(" and ")}: ${plural(entries.length, "event")}${truncated ? ", truncated" : ""}.`,
      ];
    },
  },
};

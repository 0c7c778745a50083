/** One command on a cable, in the order in which it happened: the command, its data, its outcome. */
import { NO_BYTES } from "../../efi/bytes.ts";
import { movesSectors } from "../../machine/analyser.ts";
import { securityCommandOf, type Transfer } from "../../protocols/link.ts";
import { unwrapAta } from "../../protocols/scsi/ata-pass-through.ts";
import type { Call } from "../../protocols/tcg/methods.ts";
import { ataData, ataOutcome, ataRegisters } from "./ata.ts";
import { opaque, type Section } from "./fields.ts";
import { nvmeData, nvmeEntry, nvmeOutcome } from "./nvme.ts";
import { scsiCdb, scsiData, scsiOutcome } from "./scsi.ts";
import { securityData } from "./security.ts";

interface Parts {
  readonly command: readonly Section[];
  readonly data: Section | undefined;
  readonly outcome: Section;
}

function partsOf({ bus, command, result }: Transfer): Parts {
  if (bus === "sata")
    return { command: [ataRegisters(command)], data: ataData(command, result.data), outcome: ataOutcome(result) };
  if (bus === "nvme")
    return { command: [nvmeEntry(command)], data: nvmeData(command, result.data), outcome: nvmeOutcome(result) };
  const wrapped = unwrapAta(command);
  return {
    command: [scsiCdb(command), ...(wrapped ? [ataRegisters(wrapped)] : [])],
    data: wrapped ? ataData(wrapped, result.data) : scsiData(command, result.data),
    outcome: scsiOutcome(result),
  };
}

/** What the host sends and we cannot read may hold a password. */
function undecoded(transfer: Transfer): Section[] {
  const [sent, received] = [transfer.command.data ?? NO_BYTES, transfer.result.data];
  const fields = [
    ...(sent.length > 0 ? [opaque("Sent", sent, !movesSectors(transfer))] : []),
    ...(received.length > 0 ? [opaque("Received", received)] : []),
  ];
  return fields.length > 0 ? [{ title: "Data", fields }] : [];
}

export function transferSections(transfer: Transfer, answers?: Call): Section[] {
  const { command, data, outcome } = partsOf(transfer);
  const security = securityCommandOf(transfer);
  const decoded = security ? securityData(security, transfer.result.data, answers) : data && [data];
  return [...command, ...(decoded ?? undecoded(transfer)), outcome];
}

/** The cable. It is all that a host and a drive know of each other. */
import { type AtaCommand, type AtaResult, ataFailure } from "./ata/commands.ts";
import { type NvmeCommand, type NvmeResult, NvmeStatus, nvmeResult } from "./nvme/commands.ts";
import { type ScsiCommand, type ScsiResult, Sense, scsiFailure } from "./scsi/commands.ts";
import { fromAta, fromNvme, fromScsi, type SecurityCommand } from "./security.ts";

interface Cable<Name, Command, Result> {
  readonly bus: Name;
  execute(command: Command): Result;
}

export type AtaLink = Cable<"sata", AtaCommand, AtaResult>;
export type NvmeLink = Cable<"nvme", NvmeCommand, NvmeResult>;
export type ScsiLink = Cable<"scsi", ScsiCommand, ScsiResult>;
export type Link = AtaLink | NvmeLink | ScsiLink;
export type Bus = Link["bus"];

/** One command and its answer, as an analyser on the cable would see them. */
export type Transfer =
  | { readonly bus: "sata"; readonly command: AtaCommand; readonly result: AtaResult }
  | { readonly bus: "nvme"; readonly command: NvmeCommand; readonly result: NvmeResult }
  | { readonly bus: "scsi"; readonly command: ScsiCommand; readonly result: ScsiResult };

function tap<Name, Command, Result>(
  { bus, execute }: Cable<Name, Command, Result>,
  record: (transfer: { bus: Name; command: Command; result: Result }) => void,
): Cable<Name, Command, Result> {
  return {
    bus,
    execute(command: Command): Result {
      const result = execute(command);
      record({ bus, command, result });
      return result;
    },
  };
}

/** The same cable with an analyser on it. */
export function tapped(link: Link, record: (transfer: Transfer) => void): Link {
  // The branches look alike, but each is checked for its own bus.
  if (link.bus === "sata") return tap(link, record);
  return link.bus === "nvme" ? tap(link, record) : tap(link, record);
}

/** The same cable, on which every command fails once it has been pulled out. */
export function whileConnected(link: Link, connected: () => boolean): Link {
  const guard = <Name, Command, Result>(
    { bus, execute }: Cable<Name, Command, Result>,
    failure: Result,
  ): Cable<Name, Command, Result> => ({
    bus,
    execute: (command) => (connected() ? execute(command) : failure),
  });
  if (link.bus === "sata") return guard(link, ataFailure());
  return link.bus === "nvme"
    ? guard(link, nvmeResult(NvmeStatus.DATA_TRANSFER_ERROR))
    : guard(link, scsiFailure(Sense.NOT_PRESENT));
}

export function succeeded(transfer: Transfer): boolean {
  return (transfer.bus === "sata" ? transfer.result.error : transfer.result.status) === 0;
}

/** The IF-SEND or IF-RECV that a transfer carries, if it is one. */
export function securityCommandOf(transfer: Transfer): SecurityCommand | undefined {
  if (transfer.bus === "sata") return fromAta(transfer.command);
  return transfer.bus === "nvme" ? fromNvme(transfer.command) : fromScsi(transfer.command);
}

/** The cable. It is all that a host and a drive know of each other. */
import type { AtaCommand, AtaResult } from "./ata/commands.ts";

export interface AtaLink {
  readonly bus: "sata";
  execute(command: AtaCommand): AtaResult;
}

export type Link = AtaLink;

/** One command and its answer, as an analyser on the cable would see them. */
export type Transfer = { readonly bus: "sata"; readonly command: AtaCommand; readonly result: AtaResult };

/** The same cable with an analyser on it. */
export function tapped(link: Link, record: (transfer: Transfer) => void): Link {
  return {
    bus: link.bus,
    execute(command: AtaCommand): AtaResult {
      const result = link.execute(command);
      record({ bus: link.bus, command, result });
      return result;
    },
  };
}

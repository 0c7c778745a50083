/** Whether a command line has looked at a drive. The OS talks to drives by itself too, and that does not count. */
import type { MachineEvent } from "../../machine/events.ts";
import { type Call, callsIn } from "../../os/shell/calls.ts";
import type { Transfer } from "../../protocols/link.ts";
import { readsSectors } from "../trace/commands.ts";

const DRIVE_TOOLS = ["hdparm", "sedutil-cli", "smartctl", "nvme", "cryptsetup"];

/** Other commands read a drive too, but only its tables. */
const READERS = ["cmp", "hexdump", "xxd", "strings", "sha256sum"];

function looksAtSectors({ name, args }: Call): boolean {
  if (name === "grep") return args.some((arg) => arg.startsWith("/dev/"));
  return READERS.includes(name) || (name === "hdparm" && args.includes("--read-sector"));
}

function lineIn(events: readonly MachineEvent[]): string {
  return events.find((event) => event.type === "shell-command")?.command ?? "";
}

function sentTo(drive: string, events: readonly MachineEvent[]): Transfer[] {
  return events.flatMap((event) => (event.type === "command" && event.drive === drive ? event.transfer : []));
}

/** Its sectors were read. */
export function isRead(drive: string, events: readonly MachineEvent[]): boolean {
  const line = lineIn(events);
  return sentTo(drive, events).some(readsSectors) && line.includes("/dev/") && callsIn(line).some(looksAtSectors);
}

/** A tool for drives has talked to it. */
export function isExamined(drive: string, events: readonly MachineEvent[]): boolean {
  const usesTool = callsIn(lineIn(events)).some(({ name }) => DRIVE_TOOLS.includes(name));
  return usesTool && sentTo(drive, events).length > 0;
}

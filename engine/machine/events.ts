import type { DriveEvent } from "../drives/events.ts";
import type { FirmwarePhase } from "../firmware/boot.ts";
import type { FirmwareEvent } from "../firmware/events.ts";
import type { LockBoxEvent } from "../platform/lockbox.ts";
import type { VariableEvent } from "../platform/variables.ts";
import type { Transfer } from "../protocols/link.ts";

export type Phase = "off" | FirmwarePhase | "os" | "sleep";

export type PowerAction = "power-on" | "power-off" | "reset" | "sleep" | "wake";

export interface CommandEvent {
  readonly type: "command";
  readonly drive: string;
  readonly transfer: Transfer;
}

export type MachineEvent =
  | { readonly type: "power"; readonly action: PowerAction; readonly by: "user" | "software" }
  | { readonly type: "phase"; readonly phase: Phase }
  | CommandEvent
  | (DriveEvent & { readonly drive: string })
  | VariableEvent
  | LockBoxEvent
  | FirmwareEvent;

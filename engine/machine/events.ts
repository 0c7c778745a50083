import type { DriveEvent } from "../drives/events.ts";
import type { DriveStatus } from "../drives/status.ts";
import type { FirmwarePhase } from "../firmware/boot.ts";
import type { FirmwareEvent } from "../firmware/events.ts";
import type { KeyboardName } from "../hii/keyboard.ts";

import type { LockBoxEvent } from "../platform/lockbox.ts";
import type { VariableEvent } from "../platform/variables.ts";
import type { Transfer } from "../protocols/link.ts";
import type { BenchInput } from "./workbench.ts";

export type Phase = "off" | FirmwarePhase | "os" | "sleep";

/** The firmware's or the OS's. */
export function hasShell(phase: Phase): boolean {
  return phase === "os" || phase === "shell";
}

export type PowerAction = "power-on" | "power-off" | "reset" | "sleep" | "wake";

/** Why a drive refused, which it does not say on the wire. */
export type Refusal = Extract<DriveEvent, { reason: string }>["reason"];

export interface CommandEvent {
  readonly type: "command";
  readonly drive: string;
  readonly transfer: Transfer;
  readonly reason?: Refusal;
  /** How it left the drive. Absent for reads and writes of sectors, which are many and change no security state. */
  readonly after?: DriveStatus;
}

/** Stands for the two commands that carried it. */
export interface TcgExchangeEvent {
  readonly type: "tcg-exchange";
  readonly drive: string;
  /** The tokens of each SubPacket. */
  readonly request: Uint8Array;
  readonly reply: Uint8Array;
  readonly transfers: readonly [send: Transfer, receive: Transfer];
  readonly reason?: Refusal;
  readonly after: DriveStatus;
}

export type MachineEvent =
  /** In `light` sleep, which Linux calls s2idle, the drives keep their power and the firmware plays no part. */
  | { readonly type: "power"; readonly action: PowerAction; readonly by: "user" | "software"; readonly light?: true }
  | { readonly type: "phase"; readonly phase: Phase }
  | { readonly type: "bench"; readonly input: BenchInput; readonly phase: Phase }
  /** The firmware took a key for another character than the one printed on it. */
  | { readonly type: "key-misread"; readonly keyboard: KeyboardName; readonly layout: KeyboardName }
  | { readonly type: "bridge-dropped"; readonly drive: string }
  | CommandEvent
  | TcgExchangeEvent
  | (DriveEvent & { readonly drive: string })
  | VariableEvent
  | LockBoxEvent
  | FirmwareEvent;

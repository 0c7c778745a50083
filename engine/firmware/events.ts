import type { ShellEvent } from "../efi/terminal/line-editor.ts";
import type { KeyboardName } from "../hii/keyboard.ts";
import type { CardEvent } from "../platform/card-edge.ts";
import type { PasswordEncoding } from "../platform/password-encodings.ts";
import type { MeasuredEvent } from "../platform/tpm/tree.ts";
import type { Weakness } from "./admin-password/strength.ts";
import type { BootEvent } from "./boot-manager/events.ts";
import type { FlashEvent } from "./flash-update/events.ts";
import type { HddRequest } from "./hdd-password/records.ts";
import type { PolicyEvent } from "./image-policy/events.ts";
import type { MeasuredBootEvent } from "./measured-boot/events.ts";
import type { OpalRequest } from "./opal-password/records.ts";
import type { PresenceOperation } from "./physical-presence/records.ts";
import type { ReportEvent } from "./security-report/events.ts";
import type { UserEvent } from "./users/events.ts";

/** Something that a user can ask the firmware to do to a drive at the next boot. */
export type DriveRequest = HddRequest | OpalRequest;

export const PC_DIFFERENCES = [
  "no-freeze-at-boot",
  "no-freeze-on-wake",
  "no-unlock-on-wake",
  "no-block-sid-on-wake",
  "no-prompt-when-unlocked",
  "no-prompt-with-shadow-mbr",
  "removal-needs-master",
  "password-too-long",
] as const;
export type PcDifference = (typeof PC_DIFFERENCES)[number];

export type FirmwareEvent = PasswordEvent | BootChainEvent | ShellEvent;

export type BootChainEvent =
  | BootEvent
  | UserEvent
  | CardEvent
  | PolicyEvent
  | MeasuredEvent
  | MeasuredBootEvent
  | ReportEvent
  | FlashEvent
  | { readonly type: "layout-set"; readonly what: KeyboardName };

export type PasswordEvent =
  | {
      readonly type: "request-changed";
      readonly drive: string;
      readonly request: DriveRequest;
      readonly wanted: boolean;
    }
  /** The firmware let a request go without a word. */
  | {
      readonly type: "request-dropped";
      readonly drive: string;
      readonly request: DriveRequest;
      readonly reason: "frozen" | "locked" | "unsupported";
    }
  /** `erases` is set where the right answer to the popup is meant to destroy the drive's data. */
  | {
      readonly type: "request-started";
      readonly drive: string;
      readonly request: DriveRequest;
      readonly erases?: boolean;
    }
  | { readonly type: "presence-ended"; readonly operation: PresenceOperation; readonly done: boolean }
  | { readonly type: "request-ended"; readonly drive: string; readonly request: DriveRequest; readonly done: boolean }
  | { readonly type: "unlock-started"; readonly drive: string }
  | { readonly type: "unlock-ended"; readonly drive: string; readonly done: boolean }
  /** A frozen drive takes no password, so the firmware compared it with the hash that it saved earlier. */
  | { readonly type: "hash-checked"; readonly drive: string; readonly result: "match" | "mismatch" | "no-hash" }
  /** On a PC that does not send a password as it is typed. */
  | {
      readonly type: "password-encoded";
      readonly drive: string;
      readonly encoding: PasswordEncoding;
      readonly typed: string;
      readonly sent: Uint8Array;
    }
  /** This kind of PC has done something that edk2 does not, or left something out. */
  | { readonly type: "pc-differs"; readonly drive: string; readonly what: PcDifference }
  /** `triesLeft` is the popup's own count, not the drive's. */
  /** An `empty` answer spends a try of the popup's, without a message and without reaching the drive. */
  | { readonly type: "attempt-failed"; readonly drive: string; readonly triesLeft: number; readonly empty?: true }
  | { readonly type: "setup-password"; readonly what: "set" | "removed" | "cleared-by-jumper" }
  | { readonly type: "setup-password-wrong"; readonly triesLeft: number }
  | { readonly type: "setup-password-refused"; readonly why: Weakness | "history" }
  | { readonly type: "end-of-dxe" };

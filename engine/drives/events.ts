import type { SanitizeMethod } from "../protocols/sanitize.ts";

/** What a real drive knows and never tells: on the wire, every one of these refusals is the same "aborted". */
export type AtaRefusal =
  | "unsupported"
  | "opal-active"
  | "frozen"
  | "locked"
  | "tries-spent"
  | "wrong-password"
  | "no-user-password"
  | "master-at-maximum"
  | "not-prepared"
  | "short-data";

/** All but the last two are NOT_AUTHORIZED on the wire. */
export type TcgRefusal = "wrong-password" | "disabled" | "sid-blocked" | "tries-spent" | "ata-password-set";

export type SanitizeRefusal = "not-offered" | "sanitize-frozen";

export type EraseCause = "ata-erase" | "nvme-format" | "genkey" | "revert" | "revert-sp" | "sanitize";

export type DriveEvent =
  | { readonly type: "ata-refused"; readonly opcode: number; readonly reason: AtaRefusal; readonly triesLeft: number }
  | {
      readonly type: "tcg-refused";
      readonly authority: string;
      readonly reason: TcgRefusal;
      /** Absent where there is no limit. */
      readonly triesLeft?: number;
    }
  | { readonly type: "erase-started"; readonly seconds: number }
  /** The password that started it is still set. */
  | { readonly type: "erase-interrupted"; readonly share: number }
  | { readonly type: "media-refused"; readonly reason: "locked" | "sanitizing" }
  /** Of a sanitize or a format. */
  | { readonly type: "erase-refused"; readonly reason: SanitizeRefusal | "sid-blocked" | "no-key" }
  | { readonly type: "sanitize-started"; readonly method: SanitizeMethod; readonly seconds: number }
  /** A changed key leaves noise, and cleared sectors nothing. With only its map cleared, the drive still has the data. */
  | {
      readonly type: "media-erased";
      readonly by: EraseCause;
      readonly how: "key" | "sectors" | "map";
      /** Present where the drive's other namespaces were left alone. */
      readonly onlyPart?: true;
    }
  | { readonly type: "revert-kept-data"; readonly why: "asked-to" | "never-activated" | "cannot-erase" };

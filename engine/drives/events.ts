/** What a real drive knows and never tells: on the wire, every one of these refusals is the same "aborted". */
export type AtaRefusal =
  | "unsupported"
  | "frozen"
  | "locked"
  | "tries-spent"
  | "wrong-password"
  | "no-user-password"
  | "master-at-maximum"
  | "not-prepared"
  | "short-data";

export type DriveEvent =
  | { readonly type: "ata-refused"; readonly opcode: number; readonly reason: AtaRefusal; readonly triesLeft: number }
  | { readonly type: "media-erased"; readonly by: "ata-erase" };

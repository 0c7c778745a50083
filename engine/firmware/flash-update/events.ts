export type FlashEvent =
  /** The user has answered the request to leave the flash writable for one boot. */
  | { readonly type: "flash-opened"; readonly done: boolean }
  | { readonly type: "firmware-update"; readonly what: "locked" | "damaged" | "started" | "finished" };

import type { Status } from "../../efi/status.ts";
import type { CredentialKind, Right } from "./records.ts";

export type UserEvent =
  | { readonly type: "user-identified"; readonly user: string; readonly by: readonly CredentialKind[] }
  | {
      readonly type: "credential-refused";
      readonly credential: CredentialKind;
      readonly why: "wrong" | "blocked" | "puk-spent" | "absent" | "other-card";
      readonly triesLeft?: number;
    }
  | {
      readonly type: "user-changed";
      readonly user: string;
      readonly change: "created" | "deleted" | "edited" | "renamed" | "default" | "revoked" | CredentialKind;
    }
  /** `needs` is the right that the current user lacks. */
  | {
      readonly type: "user-refused";
      readonly status: Status;
      readonly needs?: Right;
      readonly why?: "last-profile" | "own-profile" | "last-manager";
    }
  | { readonly type: "card-pin-set"; readonly by: "pin" | "puk" }
  /** A drive's password was wrapped for a card, the card has opened the drive, or why not. */
  | {
      readonly type: "card-unlock";
      readonly drive?: string;
      readonly what: "wrapped" | "opened" | "absent" | "refused" | "outdated" | "revoked";
    }
  | { readonly type: "users-cleared" };

import type { Console } from "../../efi/console.ts";
import type { Flow } from "../../efi/flow.ts";
import { ask } from "../../efi/popup.ts";
import type { Rows } from "../../hii/live-forms.ts";
import type { StringId } from "../../hii/model.ts";
import type { StringTable } from "../../hii/strings.ts";
import { askSecret } from "../prompts/ask-secret.ts";
import type { CredentialKind, Profile } from "./records.ts";

/** EFI_USER_CREDENTIAL2_PROTOCOL: one way to know a user. */
export interface Provider {
  /** A text screen has no bitmaps, so a few characters stand for one. */
  readonly tile: string;
  /** Gives what it needs to know the user again, or undefined if that came to nothing. */
  enrol(user: string): Flow<Uint8Array | undefined>;
  identify(user: string, enrolled: Uint8Array): Flow<boolean>;
  /** Who is to be logged on without being asked for a name, if it can tell. */
  defaultUser?(): Profile | undefined;
  /** The credential has been deleted from its profile. */
  forget?(enrolled: Uint8Array): void;
  fillForm(rows: Rows): void;
}

export type Providers = Readonly<Record<CredentialKind, Provider>>;

/** The popups of the user manager and its providers. */
export class Dialogue {
  constructor(
    private readonly console: Console,
    readonly strings: StringTable,
  ) {}

  *tell(id: StringId, ...more: readonly string[]): Flow {
    this.console.removePopUps();
    yield* ask(this.console, [this.strings.get(id), ...more, this.strings.get("PRESS_ENTER")], "Enter", "Esc");
  }

  /** Tells why the answer is no. */
  *refuse(id: StringId, ...more: readonly string[]): Flow<false> {
    yield* this.tell(id, ...more);
    return false;
  }

  secret(id: StringId, ...above: readonly string[]): Flow<string | undefined> {
    return askSecret(this.console, [...above, this.strings.get(id)], { for: "password" });
  }

  *newSecret(id: StringId, ...above: readonly string[]): Flow<string | undefined> {
    const secret = yield* this.secret(id, ...above);
    const again = secret ? yield* this.secret("ASK_AGAIN", ...above) : undefined;
    if (again === undefined || again === secret) return again;
    yield* this.tell("NOT_THE_SAME");
    return undefined;
  }
}

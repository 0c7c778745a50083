/** Finds out who is at the keyboard. */
import { type Flow, readOneOf } from "../../efi/flow.ts";
import { listPopUp } from "../../efi/popup.ts";
import type { BootServices } from "../services.ts";
import type { Dialogue, Providers } from "./dialogue.ts";
import type { UserManager } from "./manager.ts";
import { type CredentialKind, canLogOn, DEFAULT_RECORD, type Profile } from "./records.ts";

export class Logon {
  constructor(
    private readonly services: BootServices,
    private readonly manager: UserManager,
    private readonly providers: Providers,
    private readonly dialogue: Dialogue,
  ) {}

  /** Where there is a default user, the list comes only if that logon fails. A provider may know better who it is. */
  *atPost(): Flow {
    const [usual] = this.manager.find(DEFAULT_RECORD);
    const known = usual && Object.values(this.providers).flatMap((provider) => provider.defaultUser?.() ?? []);
    if (!usual || !(yield* this.#logOn(known?.[0] ?? usual))) yield* this.fromList();
  }

  *fromList(): Flow {
    const profiles = this.manager.profiles();
    for (let last = 0; ; ) {
      const profile = yield* this.#choose(profiles, last);
      last = profiles.indexOf(profile);
      if (yield* this.#logOn(profile)) return;
    }
  }

  *#choose(profiles: readonly Profile[], start: number): Flow<Profile> {
    const [{ console }, { strings }] = [this.services, this.dialogue];
    const names = profiles.map(({ name }) => name);
    for (let at = start; ; ) {
      const profile = profiles[at] as Profile;
      console.clear();
      console.draw(listPopUp(strings.get("WHO"), names, at, strings.get("WHO_KEYS")));
      const key = yield* readOneOf("Up", "Down", "Enter");
      if (key === "Enter") return profile;
      at = (at + (key === "Up" ? -1 : 1) + profiles.length) % profiles.length;
    }
  }

  *#logOn(profile: Profile): Flow<boolean> {
    if (!canLogOn(profile)) return yield* this.dialogue.refuse("REVOKED");
    const shown = yield* this.#prove(profile);
    if (!shown) return false;
    this.manager.identified(profile, shown);
    this.services.emit({ type: "user-identified", user: profile.name, by: shown });
    this.services.console.clear();
    return true;
  }

  /** Returns the credentials that were shown, or undefined. Where either will do, a card in the reader comes first. */
  *#prove({ name, policy, credentials }: Profile): Flow<CredentialKind[] | undefined> {
    const either = policy.operator === "or";
    const shown: CredentialKind[] = [];
    for (const kind of either && this.services.cardReader() ? policy.needs.toReversed() : policy.needs) {
      const enrolled = credentials[kind];
      if (enrolled && (yield* this.providers[kind].identify(name, enrolled))) shown.push(kind);
      else if (!either) return undefined;
      if (either && shown.length > 0) break;
    }
    return shown.length > 0 || policy.needs.length === 0 ? shown : undefined;
  }
}

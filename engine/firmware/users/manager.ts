/** EFI_USER_MANAGER_PROTOCOL: the profiles, and what the current user may do to them. */
import { equalBytes, NO_BYTES } from "../../efi/bytes.ts";
import { GUID_SIZE } from "../../efi/guid.ts";
import { Signal } from "../../efi/signal.ts";
import type { Status } from "../../efi/status.ts";
import {
  BOOT_SERVICE_ACCESS,
  NON_VOLATILE,
  type ReservedVariables,
  type VariableName,
} from "../../platform/variables.ts";
import type { BootServices } from "../services.ts";
import type { UserEvent } from "./events.ts";
import {
  type CredentialKind,
  canLogOn,
  DEFAULT_RECORD,
  decodeProfile,
  encodeProfile,
  type InfoRecord,
  isSameKind,
  MAX_USERS,
  nameRecord,
  type Profile,
  profileOf,
  providerOf,
  RIGHTS,
  type Right,
  recordsOf,
  USER_VARIABLES,
} from "./records.ts";

/** There is always a profile. This one is written to flash only when it is changed, or joined by another. */
const FIRST: Profile = {
  slot: 0,
  identifier: new Uint8Array(GUID_SIZE).fill(1),
  name: "Administrator",
  rights: RIGHTS,
  forbidden: [],
  permitted: [],
  policy: { needs: [], operator: "and" },
  credentials: {},
};

type Change = Extract<UserEvent, { type: "user-changed" }>["change"];
type Refusal = Omit<Extract<UserEvent, { type: "user-refused" }>, "type">;

/** One profile must always be able to put the others right. */
export function isManager(profile: Profile): boolean {
  return profile.rights.includes("setup") && profile.rights.includes("manage") && canLogOn(profile);
}

export class UserManager {
  /** Sounds when another user is the current one, and when the current one's profile is changed. */
  readonly profileChanged = new Signal();
  readonly #variables: ReservedVariables;
  #currentSlot: number | undefined;
  /** What the current user has proved themselves with. */
  #shown: readonly CredentialKind[] = [];

  constructor(private readonly services: Pick<BootServices, "variables" | "board" | "random" | "emit">) {
    this.#variables = services.variables.reserve(USER_VARIABLES);
    const stored = this.#stored();
    if (!services.board.jumper || stored.length === 0) return;
    for (const { slot } of stored) this.#write(slot, NO_BYTES);
    services.emit({ type: "users-cleared" });
  }

  get current(): Profile | undefined {
    return this.profiles().find(({ slot }) => slot === this.#currentSlot);
  }

  profiles(): Profile[] {
    const stored = this.#stored();
    return stored.length > 0 ? stored : [FIRST];
  }

  identified({ slot }: Profile, shown: readonly CredentialKind[]): void {
    [this.#currentSlot, this.#shown] = [slot, shown];
    this.profileChanged.emit();
  }

  /** The profiles that have a record of this kind whose data begins so. */
  find(wanted: InfoRecord): Profile[] {
    const matches = (record: InfoRecord): boolean =>
      isSameKind(record, wanted) && equalBytes(record.data.subarray(0, wanted.data.length), wanted.data);
    return this.profiles().filter((profile) => recordsOf(profile).some(matches));
  }

  /** What a provider keeps is given only to the user who has just proved themselves to that provider. */
  getInfo({ slot }: Profile, record: InfoRecord): Uint8Array | "ACCESS_DENIED" {
    const provider = providerOf(record);
    return !provider || (slot === this.#currentSlot && this.#shown.includes(provider)) ? record.data : "ACCESS_DENIED";
  }

  /** Like `may`, and it reports a refusal. */
  allowed(needs: Right): boolean {
    if (!this.may(needs)) this.#refuse({ status: "ACCESS_DENIED", needs });
    return this.may(needs);
  }

  may(right: Right): boolean {
    return this.current?.rights.includes(right) ?? false;
  }

  /** The new profile may enrol itself, and nothing more. */
  create(name: string): Status {
    const profiles = this.profiles();
    const slot = [...Array(MAX_USERS).keys()].find((free) => !profiles.some((each) => each.slot === free));
    if (!this.may("enrol-others")) return this.#refuse({ status: "ACCESS_DENIED", needs: "enrol-others" });
    if (slot === undefined) return this.#refuse({ status: "OUT_OF_RESOURCES" });
    if (this.#isTaken(name)) return this.#refuse({ status: "ALREADY_STARTED" });
    if (profiles[0] === FIRST) this.#write(FIRST.slot, encodeProfile(FIRST));
    return this.#save(
      { ...FIRST, slot, name, identifier: this.services.random.bytes(GUID_SIZE), rights: ["enrol-self"] },
      "created",
    );
  }

  delete({ slot, name }: Profile): Status {
    if (this.profiles().length === 1) return this.#refuse({ status: "ACCESS_DENIED", why: "last-profile" });
    if (!this.may("manage")) return this.#refuse({ status: "ACCESS_DENIED", needs: "manage" });
    if (slot === this.#currentSlot) return this.#refuse({ status: "ACCESS_DENIED", why: "own-profile" });
    if (!this.#othersManage(slot)) return this.#refuse({ status: "ACCESS_DENIED", why: "last-manager" });
    const status = this.#write(slot, NO_BYTES);
    if (status === "SUCCESS") this.services.emit({ type: "user-changed", user: name, change: "deleted" });
    return status;
  }

  edit(profile: Profile, changes: Partial<Pick<Profile, "rights" | "policy" | "forbidden" | "permitted">>): Status {
    if (!this.may("manage")) return this.#refuse({ status: "SECURITY_VIOLATION", needs: "manage" });
    const edited = { ...profile, ...changes };
    const managed = isManager(edited) || this.#othersManage(edited.slot);
    return managed ? this.#save(edited, "edited") : this.#refuse({ status: "ACCESS_DENIED", why: "last-manager" });
  }

  rename(profile: Profile, name: string): Status {
    const isOwn = name.toLowerCase() === profile.name.toLowerCase();
    return this.#isTaken(name) && !isOwn
      ? this.#refuse({ status: "ALREADY_STARTED" })
      : this.#setInfo(profile, nameRecord(name), "renamed");
  }

  /** Only one profile is the default. */
  setDefault(profile: Profile, wanted: boolean): Status {
    if (!this.allowed("manage")) return "ACCESS_DENIED";
    for (const other of this.find(DEFAULT_RECORD)) this.#deleteInfo(other, DEFAULT_RECORD, "edited");
    return wanted ? this.#setInfo(profile, DEFAULT_RECORD, "default") : "SUCCESS";
  }

  /** The policy stays, so a profile that needs this credential is closed until it has a new one. */
  revoke(profile: Profile, credential: InfoRecord): Status {
    const allowed = this.mayEnrol(profile);
    return allowed === "SUCCESS" ? this.#deleteInfo(profile, credential, "revoked") : allowed;
  }

  mayEnrol({ slot }: Profile): Status {
    const needs = slot === this.#currentSlot ? "enrol-self" : "enrol-others";
    return this.may(needs) || this.may("enrol-others") ? "SUCCESS" : this.#refuse({ status: "ACCESS_DENIED", needs });
  }

  /** A first credential becomes the profile's policy. */
  enrol(profile: Profile, kind: CredentialKind, data: Uint8Array): Status {
    const allowed = this.mayEnrol(profile);
    const policy = profile.policy.needs.length > 0 ? profile.policy : { ...profile.policy, needs: [kind] };
    return allowed === "SUCCESS"
      ? this.#save({ ...profile, policy, credentials: { ...profile.credentials, [kind]: data } }, kind)
      : allowed;
  }

  #setInfo(profile: Profile, record: InfoRecord, change: Change): Status {
    if (!this.may("manage")) return this.#refuse({ status: "SECURITY_VIOLATION", needs: "manage" });
    const others = recordsOf(profile).filter((each) => !isSameKind(each, record));
    return this.#save(profileOf(profile.slot, [...others, record]), change);
  }

  #deleteInfo(profile: Profile, record: InfoRecord, change: Change): Status {
    const rest = profileOf(
      profile.slot,
      recordsOf(profile).filter((each) => !isSameKind(each, record)),
    );
    const managed = isManager(rest) || this.#othersManage(rest.slot);
    return managed ? this.#save(rest, change) : this.#refuse({ status: "ACCESS_DENIED", why: "last-manager" });
  }

  #othersManage(slot: number): boolean {
    return this.profiles().some((other) => other.slot !== slot && isManager(other));
  }

  #isTaken(wanted: string): boolean {
    return this.profiles().some(({ name }) => name.trim().toLowerCase() === wanted.trim().toLowerCase());
  }

  #stored(): Profile[] {
    return USER_VARIABLES.flatMap((variable, slot) => {
      const bytes = this.#variables.get(variable);
      return bytes ? decodeProfile(slot, bytes) : [];
    });
  }

  #save(profile: Profile, change: Change): Status {
    const status = this.#write(profile.slot, encodeProfile(profile));
    if (status === "SUCCESS") this.services.emit({ type: "user-changed", user: profile.name, change });
    if (profile.slot === this.#currentSlot) this.profileChanged.emit();
    return status;
  }

  #write(slot: number, data: Uint8Array): Status {
    return this.#variables.set(USER_VARIABLES[slot] as VariableName, NON_VOLATILE | BOOT_SERVICE_ACCESS, data);
  }

  #refuse(refusal: Refusal): Status {
    this.services.emit({ type: "user-refused", ...refusal });
    return refusal.status;
  }
}

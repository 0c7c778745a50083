/** EFI_USER_MANAGER_PROTOCOL: the profiles, and what the current user may do to them. */
import { NO_BYTES } from "../../efi/bytes.ts";
import { GUID_SIZE } from "../../efi/guid.ts";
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
  decodeProfile,
  encodeProfile,
  MAX_USERS,
  type Profile,
  RIGHTS,
  type Right,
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
export function isManager({ rights }: Profile): boolean {
  return rights.includes("setup") && rights.includes("manage");
}

export class UserManager {
  readonly #variables: ReservedVariables;
  #currentSlot: number | undefined;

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

  identified({ slot }: Profile): void {
    this.#currentSlot = slot;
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

/**
 * The part that runs in management mode. It alone can write the password's variables, and it counts the tries, so
 * code outside it can neither clear the password nor guess without limit.
 */

import { hex, le, NO_BYTES, readLe } from "../../efi/bytes.ts";
import type { Guid } from "../../efi/guid.ts";
import type { Status } from "../../efi/status.ts";
import {
  BOOT_SERVICE_ACCESS,
  NON_VOLATILE,
  type ReservedVariables,
  type VariableName,
} from "../../platform/variables.ts";
import { type SaltedHashes, saltedHashes } from "../salted-hash.ts";
import type { BootServices } from "../services.ts";
import { weaknessOf } from "./strength.ts";

export const ADMIN_PASSWORD_GUID: Guid = "f06e3ea7-611c-4b6b-b410-c2bf943f38f2";

const TRIES = 3;
const HISTORY_LENGTH = 5;

const variable = (suffix: string): VariableName => ({ name: `Password${suffix}`, guid: ADMIN_PASSWORD_GUID });
/** edk2 hashes the C string, so its terminator counts. */
const terminated = (password: string): string => `${password}\0`;
const historySlot = (slot: number): VariableName => variable(hex(slot, 4));

export const ADMIN_PASSWORD_VARIABLE: VariableName = variable("");
const LAST_SLOT = variable("Last");
const HISTORY = Array.from({ length: HISTORY_LENGTH }, (_, i) => historySlot(i + 1));

export class Vault {
  readonly #variables: ReservedVariables;
  readonly #hashes: SaltedHashes;
  #triesLeft = TRIES;

  constructor(private readonly services: BootServices) {
    this.#variables = services.variables.reserve([ADMIN_PASSWORD_VARIABLE, LAST_SLOT, ...HISTORY]);
    this.#hashes = saltedHashes(services, "hash");
    if (services.board.jumper && this.isSet()) {
      this.#write(ADMIN_PASSWORD_VARIABLE, NO_BYTES);
      services.emit({ type: "setup-password", what: "cleared-by-jumper" });
    }
  }

  isSet(): boolean {
    return this.#variables.get(ADMIN_PASSWORD_VARIABLE) !== undefined;
  }

  /** ACCESS_DENIED from the last wrong try until the next reset. The empty password is wrong for free. */
  verify(password: string): "SUCCESS" | "SECURITY_VIOLATION" | "ACCESS_DENIED" {
    if (this.#triesLeft === 0) return "ACCESS_DENIED";
    if (!this.isSet() || this.#matches(ADMIN_PASSWORD_VARIABLE, password)) {
      this.#triesLeft = TRIES;
      return "SUCCESS";
    }
    if (password !== "") this.#triesLeft--;
    this.services.emit({ type: "setup-password-wrong", triesLeft: this.#triesLeft });
    return this.#triesLeft === 0 ? "ACCESS_DENIED" : "SECURITY_VIOLATION";
  }

  /** UNSUPPORTED for a weak password, and ALREADY_STARTED for one of the last five. The empty one removes it. */
  change(old: string, password: string): Status {
    const { emit } = this.services;
    const verified = this.verify(old);
    if (verified !== "SUCCESS") return verified;
    const refusal =
      password === ""
        ? undefined
        : (weaknessOf(password) ?? (HISTORY.some((slot) => this.#matches(slot, password)) ? "history" : undefined));
    if (refusal) {
      emit({ type: "setup-password-refused", why: refusal });
      return refusal === "history" ? "ALREADY_STARTED" : "UNSUPPORTED";
    }
    const status = password === "" ? this.#write(ADMIN_PASSWORD_VARIABLE, NO_BYTES) : this.#save(password);
    if (status === "SUCCESS") emit({ type: "setup-password", what: password === "" ? "removed" : "set" });
    return status;
  }

  #save(password: string): Status {
    const record = this.#hashes.recordOf(terminated(password));
    const status = this.#write(ADMIN_PASSWORD_VARIABLE, record);
    const slot = (readLe(this.#variables.get(LAST_SLOT) ?? NO_BYTES, 0, 4) % HISTORY_LENGTH) + 1;
    if (status === "SUCCESS" && this.#write(historySlot(slot), record) === "SUCCESS")
      this.#write(LAST_SLOT, le(4, slot));
    return status;
  }

  #matches(name: VariableName, password: string): boolean {
    const record = this.#variables.get(name);
    return record !== undefined && this.#hashes.matches(record, terminated(password));
  }

  #write(name: VariableName, data: Uint8Array): Status {
    return this.#variables.set(name, NON_VOLATILE | BOOT_SERVICE_ACCESS, data);
  }
}

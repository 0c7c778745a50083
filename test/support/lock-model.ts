/** What a drive's lock must be, worked out from nothing but its cable and its power. */

import { expect } from "vitest";
import { movesSectors } from "../../engine/machine/analyser.ts";
import { succeeded } from "../../engine/protocols/link.ts";
import { readCall, readReply } from "../../engine/protocols/tcg/methods.ts";
import { asUid, decodeTokens, lookUp } from "../../engine/protocols/tcg/tokens.ts";
import { admin, Column, Method, pinOf, range, Uids } from "../../engine/protocols/tcg/uids.ts";

const text = (bytes) => Buffer.from(bytes ?? []).toString("latin1");

class AtaModel {
  locked = false;
  unlocks = 0;
  #passwords: { user?: string; master: string } = { master: " ".repeat(32) };
  #erasing = false;

  losePower(): void {
    this.locked = this.#passwords.user !== undefined;
    this.#erasing = false;
  }

  see(event): void {
    if (event.type === "media-erased" && event.by === "ata-erase") {
      expect(this.#erasing, "an erase without a valid credential").toBe(true);
      this.#removeUser();
    }
    if (event.type !== "command" || event.transfer.result.error !== 0) return;
    const { opcode, data } = event.transfer.command;
    if (![0xf1, 0xf2, 0xf4, 0xf6].includes(opcode)) return;
    const [who, password] = [data[0] & 1 ? "master" : "user", text(data.subarray(2, 34))];
    if (opcode === 0xf1) {
      expect(this.locked, "a new password on a locked drive").toBe(false);
      this.#passwords[who] = password;
      return;
    }
    expect(password, "an unlock without a valid credential").toBe(this.#passwords[who]);
    if (opcode === 0xf4) this.#erasing = true;
    else if (opcode === 0xf6) this.#removeUser();
    else if (this.locked) [this.locked, this.unlocks] = [false, this.unlocks + 1];
  }

  #removeUser(): void {
    this.#passwords.user = undefined;
    this.locked = false;
  }
}

/** The global range only. */
class OpalModel {
  unlocks = 0;
  shadowMbr = false;
  #pins: Record<string, string> = {};
  #active = false;
  #lockEnabled = false;
  #readLocked = false;
  #authenticated = false;
  /** The calls of an open transaction, which count only once it is committed. */
  #pending: (() => void)[] | undefined;

  constructor(private readonly profile) {
    this.#revert(true);
  }

  get locked(): boolean {
    return this.#lockEnabled && this.#readLocked;
  }

  losePower(): void {
    this.#readLocked ||= this.#lockEnabled;
    this.#authenticated = false;
    this.#pending = undefined;
  }

  see(event): void {
    if (event.type !== "tcg-exchange") return;
    const [request, answer] = [decodeTokens(event.request), decodeTokens(event.reply)];
    if (request[0] === "startTransaction") this.#pending = [];
    if (request[0] === "endTransaction" && request[1] === 0n) for (const change of this.#pending ?? []) change();
    if (request[0] === "endTransaction" || request[0] === "endOfSession") this.#pending = undefined;
    const [call, reply] = [readCall(request), readReply(answer)];
    if (!call || reply?.status !== "SUCCESS") return;
    const { on, method, args } = call;
    if (method === Method.StartSession) {
      const authority = asUid(lookUp(args, 3)) ?? Uids.Anybody;
      this.#authenticated = authority !== Uids.Anybody;
      if (this.#authenticated)
        expect(text(lookUp(args, 0)), "a session without a valid credential").toBe(this.#pins[pinOf(authority)] ?? "");
    } else if ([Method.Set, Method.Activate, Method.Revert, Method.RevertSP, Method.GenKey].includes(method)) {
      expect(this.#authenticated, "a change without a valid credential").toBe(true);
      if (method === Method.Set && this.#pending) this.#pending.push(() => this.#set(on, lookUp(args, 1)));
      else if (method === Method.Set) this.#set(on, lookUp(args, 1));
      else if (method === Method.Activate) this.#activate();
      else if (method !== Method.GenKey) this.#revert(on === Uids.AdminSP);
    }
  }

  #activate(): void {
    if (!this.#active) this.#pins[pinOf(admin(1))] = this.#pins[Uids.C_PIN_SID];
    this.#active = true;
  }

  #set(row: string, values): void {
    const pin = lookUp(values, Column.C_PIN.PIN);
    if (pin instanceof Uint8Array) this.#pins[row] = text(pin);
    if (row === Uids.MBRControl) this.shadowMbr = Boolean(lookUp(values, Column.MBRControl.Enable) ?? this.shadowMbr);
    if (row !== range(0)) return;
    const wasLocked = this.locked;
    this.#lockEnabled = Boolean(lookUp(values, Column.Locking.ReadLockEnabled) ?? this.#lockEnabled);
    this.#readLocked = Boolean(lookUp(values, Column.Locking.ReadLocked) ?? this.#readLocked);
    if (wasLocked && !this.locked) this.unlocks++;
  }

  #revert(owner: boolean): void {
    const { msid, serial, psid } = this.profile;
    this.#pins = { [Uids.C_PIN_SID]: owner ? (msid ?? serial) : this.#pins[Uids.C_PIN_SID], [Uids.C_PIN_PSID]: psid };
    this.shadowMbr = this.#active = this.#lockEnabled = this.#readLocked = false;
  }
}

/** A drive of any profile. */
export class LockModel {
  #sanitizing = false;
  readonly #ata = new AtaModel();
  readonly #opal: OpalModel;

  constructor(profile) {
    this.#opal = new OpalModel(profile);
  }

  get locked(): boolean {
    return this.#ata.locked || this.#opal.locked;
  }

  get unlocks(): number {
    return this.#ata.unlocks + this.#opal.unlocks;
  }

  /** A sanitize outlasts a loss of power. */
  losePower(): void {
    this.#ata.losePower();
    this.#opal.losePower();
  }

  see(event): void {
    if (event.type === "sanitize-started" || event.by === "nvme-format")
      expect(this.locked, "a locked drive was erased without its password").toBe(false);
    if (event.type === "sanitize-started") this.#sanitizing = true;
    if (event.by === "sanitize") {
      expect(this.#sanitizing, "a sanitize that nobody started").toBe(true);
      this.#sanitizing = false;
    }
    if (event.type === "command" && movesSectors(event.transfer) && succeeded(event.transfer)) {
      expect(this.#sanitizing, "a read or a write during a sanitize").toBe(false);
      const { data } = event.transfer.result;
      // Nothing here writes to the shadow MBR, so it can only show zeros.
      const leaked = this.#opal.shadowMbr ? data.some(Boolean) : data.length > 0;
      expect(this.locked && leaked, "a read from a locked drive").toBe(false);
    }
    if (event.type !== "command" || event.transfer.bus === "sata") this.#ata.see(event);
    this.#opal.see(event);
  }
}

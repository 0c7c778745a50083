/** What a drive's lock must be, worked out from nothing but its cable and its power. */
import { expect } from "vitest";
import { readCall, readReply } from "../../engine/protocols/tcg/methods.ts";
import { asUid, decodeTokens, lookUp } from "../../engine/protocols/tcg/tokens.ts";
import { admin, Column, Method, pinOf, range, Uids } from "../../engine/protocols/tcg/uids.ts";

const text = (bytes) => Buffer.from(bytes ?? []).toString("latin1");

export class AtaModel {
  locked = false;
  unlocks = 0;
  #passwords: { user?: string; master: string } = { master: " ".repeat(32) };
  #erasing = false;

  losePower(): void {
    this.locked = this.#passwords.user !== undefined;
    this.#erasing = false;
  }

  see(event): void {
    if (event.type === "media-erased") {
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
export class OpalModel {
  unlocks = 0;
  shadowMbr = false;
  #pins: Record<string, string> = {};
  #active = false;
  #lockEnabled = false;
  #readLocked = false;
  #authenticated = false;

  constructor(private readonly profile) {
    this.#revert(true);
  }

  get locked(): boolean {
    return this.#lockEnabled && this.#readLocked;
  }

  losePower(): void {
    this.#readLocked ||= this.#lockEnabled;
    this.#authenticated = false;
  }

  see(event): void {
    if (event.type !== "tcg-exchange") return;
    const call = readCall(decodeTokens(event.request));
    const reply = readReply(decodeTokens(event.reply));
    if (!call || reply?.status !== "SUCCESS") return;
    const { on, method, args } = call;
    if (method === Method.StartSession) {
      const authority = asUid(lookUp(args, 3)) ?? Uids.Anybody;
      this.#authenticated = authority !== Uids.Anybody;
      if (this.#authenticated)
        expect(text(lookUp(args, 0)), "a session without a valid credential").toBe(this.#pins[pinOf(authority)] ?? "");
    } else if ([Method.Set, Method.Activate, Method.Revert, Method.RevertSP, Method.GenKey].includes(method)) {
      expect(this.#authenticated, "a change without a valid credential").toBe(true);
      if (method === Method.Set) this.#set(on, lookUp(args, 1));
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

/** The two SPs together: who is who, and what activating and reverting do to them and to the data. */
import { ascii, fromHex, toHex } from "../../efi/bytes.ts";
import type { Emit } from "../../efi/flow.ts";
import type { Random } from "../../efi/random.ts";
import type { MethodStatus } from "../../protocols/tcg/methods.ts";
import type { Uid } from "../../protocols/tcg/tokens.ts";
import {
  admin,
  Column,
  descriptorOf,
  GLOBAL_RANGE,
  LifeCycle,
  pinOf,
  type ResetType,
  Uids,
  uidName,
} from "../../protocols/tcg/uids.ts";
import type { DriveEvent, EraseCause, TcgRefusal } from "../events.ts";
import { type DriveProfile, msidOf } from "../profile.ts";
import { adminSpTemplate } from "./admin-sp.ts";
import { lockingSpTemplate } from "./locking-sp.ts";
import { Ranges } from "./ranges.ts";
import { Sp, type SpChanges } from "./sp.ts";
import type { SscTraits } from "./ssc.ts";
import type { Template } from "./template.ts";

/** What survives a loss of power. */
export interface TperRecord {
  readonly admin: SpChanges;
  readonly locking: SpChanges;
  /** In hex, by range. None on a drive that does not encrypt. */
  readonly keys: string[];
}

/** What a TPer needs of the rest of its drive. */
export interface TperHost {
  readonly profile: DriveProfile;
  readonly traits: SscTraits;
  readonly random: Random;
  readonly emit: Emit<DriveEvent>;
  hasAtaPassword(): boolean;
  clearSectors(): void;
  /** What the spare cells hold under the old keys of these ranges is lost with them. */
  keysReplaced(ranges: readonly number[]): void;
}

/** What a loss of power takes, and a transaction that is aborted does not. */
interface Volatile {
  readonly adminTries: Map<Uid, number>;
  readonly lockingTries: Map<Uid, number>;
  sidBlock?: { readonly clearedByReset: boolean };
}

/** XTS takes two AES-256 keys. */
const KEY_SIZE = 64;

export function factoryTper({ encrypts, ranges }: SscTraits, random: Random): TperRecord {
  return {
    admin: {},
    locking: {},
    keys: Array.from({ length: encrypts ? ranges + 1 : 0 }, () => toHex(random.bytes(KEY_SIZE))),
  };
}

/** A template never changes, and every power cycle needs it. This one holds the drive's own passwords. */
const ADMIN_TEMPLATES = new WeakMap<DriveProfile, Template>();

export class Providers {
  readonly admin: Sp;
  readonly locking: Sp;
  readonly ranges: Ranges;
  /** In a draft, the keys that its commit will replace. */
  #pending: Parameters<Providers["generateKeys"]>[] | undefined;

  constructor(
    readonly host: TperHost,
    private readonly record: TperRecord,
    private readonly volatile: Volatile = { adminTries: new Map(), lockingTries: new Map() },
  ) {
    const { profile, traits } = host;
    const adminTemplate = ADMIN_TEMPLATES.get(profile) ?? adminSpTemplate(profile, traits);
    ADMIN_TEMPLATES.set(profile, adminTemplate);
    this.admin = new Sp(adminTemplate, record.admin, volatile.adminTries);
    this.locking = new Sp(lockingSpTemplate(profile, traits), record.locking, volatile.lockingTries);
    this.ranges = new Ranges(this.locking, traits.ranges);
  }

  get lockingActive(): boolean {
    return this.admin.cell(Uids.LockingSP, Column.SP.LifeCycleState) === LifeCycle.active;
  }

  /** Somebody has replaced the factory's SID password. */
  get owned(): boolean {
    return !this.admin.hasPin(Uids.C_PIN_SID, ascii(msidOf(this.host.profile)));
  }

  get sidBlock(): Volatile["sidBlock"] {
    return this.volatile.sidBlock;
  }

  /** An inactive Locking SP takes no session. */
  find(uid: Uid | undefined): "admin" | "locking" | undefined {
    if (uid === Uids.AdminSP) return "admin";
    return uid === Uids.LockingSP && this.lockingActive ? "locking" : undefined;
  }

  key(range: number): Uint8Array | undefined {
    const key = this.record.keys[range];
    return key === undefined ? undefined : fromHex(key);
  }

  /** Core 2.01, 5.3.4.1.1. */
  authenticate(sp: Sp, authority: Uid, proof: Uint8Array): MethodStatus {
    if (authority === Uids.Anybody) return "SUCCESS";
    if (!sp.isAuthority(authority) || sp.flag(authority, Column.Authority.IsClass)) return "INVALID_PARAMETER";
    const pin = pinOf(authority);
    const refuse = (reason: TcgRefusal): MethodStatus => {
      this.host.emit({ type: "tcg-refused", authority: uidName(authority), reason, triesLeft: sp.triesLeft(pin) });
      return reason === "tries-spent" ? "AUTHORITY_LOCKED_OUT" : "NOT_AUTHORIZED";
    };
    if (!sp.flag(authority, Column.Authority.Enabled)) return refuse("disabled");
    if (authority === Uids.SID && this.volatile.sidBlock) return refuse("sid-blocked");
    if (sp.triesLeft(pin) === 0) return refuse("tries-spent");
    if (sp.hasPin(pin, proof)) {
      sp.tries.delete(pin);
      return "SUCCESS";
    }
    if (sp.triesLeft(pin) !== undefined) sp.tries.set(pin, (sp.tries.get(pin) ?? 0) + 1);
    return refuse("wrong-password");
  }

  /** False if the SID is blocked already. On a drive that has an owner it succeeds and does nothing. */
  blockSid(clearedByReset: boolean): boolean {
    if (this.volatile.sidBlock) return false;
    if (!this.owned) this.volatile.sidBlock = { clearedByReset };
    return true;
  }

  reset(type: ResetType): void {
    this.ranges.reset(type);
    if (type === "hardware" && this.volatile.sidBlock?.clearedByReset) this.volatile.sidBlock = undefined;
  }

  /** Takes on what a twin has kept through a reset. */
  follow(twin: Providers): void {
    this.admin.follow(twin.admin);
    this.locking.follow(twin.locking);
    this.volatile.sidBlock = twin.sidBlock;
  }

  /** Opal 2.30, 5.1.1. */
  activate(dataStoreSize?: number): MethodStatus {
    if (this.host.hasAtaPassword()) {
      this.host.emit({ type: "tcg-refused", authority: "SID", reason: "ata-password-set" });
      return "FAIL";
    }
    const { PIN } = Column.C_PIN;
    this.admin.setCell(Uids.LockingSP, Column.SP.LifeCycleState, LifeCycle.active);
    this.locking.setCell(pinOf(admin(1)), PIN, this.admin.cell(Uids.C_PIN_SID, PIN) ?? []);
    if (dataStoreSize !== undefined)
      this.locking.setCell(descriptorOf(Uids.DataStore), Column.Table.Rows, BigInt(dataStoreSize));
    return "SUCCESS";
  }

  generateKeys(ranges: readonly number[], by: EraseCause): void {
    if (this.#pending) {
      this.#pending.push([ranges, by]);
      return;
    }
    for (const range of ranges) this.record.keys[range] = toHex(this.host.random.bytes(KEY_SIZE));
    this.host.keysReplaced(ranges);
    if (ranges.includes(GLOBAL_RANGE) || this.ranges.extents().some(({ number }) => ranges.includes(number))) {
      this.host.emit({ type: "media-erased", by, how: "key" });
    }
  }

  #whyDataStays(keepGlobalKey: boolean): "never-activated" | "asked-to" | "cannot-erase" | undefined {
    if (!this.lockingActive) return "never-activated";
    if (keepGlobalKey) return "asked-to";
    return this.host.traits.removal === "none" ? "cannot-erase" : undefined;
  }

  /** Opal 2.30, 5.1.2 and 5.1.3. */
  revertLocking(by: "revert" | "revert-sp", keepGlobalKey = false): void {
    const { traits, emit } = this.host;
    const why = this.#whyDataStays(keepGlobalKey);
    if (why) emit({ type: "revert-kept-data", why });
    if (this.lockingActive && traits.removal === "key")
      this.generateKeys(this.ranges.numbers.slice(Number(keepGlobalKey)), by);
    if (!why && traits.removal === "sectors") {
      this.host.clearSectors();
      emit({ type: "media-erased", by, how: "sectors" });
    }
    this.locking.revert();
    this.admin.setCell(Uids.LockingSP, Column.SP.LifeCycleState, LifeCycle.inactive);
  }

  revertAll(): void {
    this.revertLocking("revert");
    this.admin.revert();
    this.volatile.sidBlock = undefined;
  }

  /** A copy for a transaction to work on. The media and a saved machine know nothing of it (Core 2.01, 3.3.7.3). */
  draft(): Providers {
    const { admin, locking, keys } = this.record;
    const record = { admin: { ...admin }, locking: { ...locking }, keys };
    const draft = new Providers(this.host, record, this.volatile);
    draft.#pending = [];
    return draft;
  }

  commit(draft: Providers): void {
    this.admin.takeCells(draft.admin);
    this.locking.takeCells(draft.locking);
    for (const [ranges, by] of draft.#pending ?? []) this.generateKeys(ranges, by);
  }
}

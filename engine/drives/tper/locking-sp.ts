/** The Locking SP's tables (Opal 2.30, 4.3). */
import { SECTOR_SIZE } from "../../protocols/ata/commands.ts";
import { DATA_STORE_SIZE } from "../../protocols/tcg/level0.ts";
import { type Uid, uidBytes } from "../../protocols/tcg/tokens.ts";
import {
  Ace,
  admin,
  Column,
  GLOBAL_RANGE,
  RESET_TYPES,
  range,
  rangeKey,
  rowOf,
  Uids,
  user,
} from "../../protocols/tcg/uids.ts";
import { type DriveProfile, tryLimit } from "../profile.ts";
import type { SscTraits } from "./ssc.ts";
import { Template } from "./template.ts";

export const SHADOW_MBR_SIZE = 128 << 20;
const XTS = 7;

const from = (first: number, last: number): number[] => Array.from({ length: last - first + 1 }, (_, i) => first + i);

class LockingTemplate extends Template {
  readonly #setExpression = this.forAdmins(0x38001, [Column.ACE.BooleanExpr]);

  forAdmins(row: number, columns?: readonly number[]): Uid {
    return this.ace(rowOf("ACE", row), [Uids.Admins], columns);
  }

  /** An ACE that starts with the admins, who may rewrite it to let users in. */
  grantable(uid: Uid, columns?: readonly number[], authorities: readonly Uid[] = [Uids.Admins]): Uid {
    this.ace(uid, authorities, columns);
    this.allow(uid, { Set: [this.#setExpression] });
    return uid;
  }
}

function addAuthorities(sp: LockingTemplate, profile: DriveProfile, traits: SscTraits): void {
  const { PIN, TryLimit, Tries, Persistence } = Column.C_PIN;
  const authority = { Set: [sp.forAdmins(0x39001, [Column.Authority.Enabled])] };
  const Get = [sp.forAdmins(0x3a000, [0, TryLimit, Tries, Persistence])];
  const setAdminPin = sp.forAdmins(0x3a001, [PIN]);
  for (const n of from(1, traits.admins)) {
    const settings = { of: Uids.Admins, enabled: n === 1, tryLimit: tryLimit(profile, "admin") };
    sp.authority(admin(n), settings, { authority: n === 1 ? {} : authority, pin: { Get, Set: [setAdminPin] } });
  }
  sp.authorityClass(Uids.Users);
  for (const n of from(1, traits.users)) {
    const setOwnPin = sp.grantable(rowOf("ACE", 0x3a800 + n), [PIN], [Uids.Admins, user(n)]);
    sp.authority(
      user(n),
      { of: Uids.Users, enabled: false, tryLimit: tryLimit(profile, "user") },
      { authority, pin: { Get, Set: [setOwnPin] } },
    );
  }
}

function addRanges(sp: LockingTemplate, { lockOnReset = ["power-cycle"] }: DriveProfile, traits: SscTraits): void {
  const { RangeStart, ReadLockEnabled, ReadLocked, WriteLocked, LockOnReset, ActiveKey } = Column.Locking;
  const setGlobal = sp.forAdmins(0x3f000, from(ReadLockEnabled, LockOnReset));
  const setOther = sp.forAdmins(0x3f001, from(RangeStart, LockOnReset));
  for (const n of from(GLOBAL_RANGE, traits.ranges)) {
    const cells = {
      ...Object.fromEntries(from(RangeStart, WriteLocked).map((column) => [column, 0])),
      [LockOnReset]: lockOnReset.map((type) => RESET_TYPES[type]),
      [ActiveKey]: traits.encrypts ? uidBytes(rangeKey(n)) : undefined,
    };
    sp.row(range(n), cells, {
      Get: [sp.grantable(Ace.getRange(n), from(RangeStart, ActiveKey))],
      Set: [
        n === GLOBAL_RANGE ? setGlobal : setOther,
        sp.grantable(Ace.setReadLocked(n), [ReadLocked]),
        sp.grantable(Ace.setWriteLocked(n), [WriteLocked]),
      ],
    });
    if (traits.encrypts)
      sp.row(
        rangeKey(n),
        { [Column.K_AES_256.Mode]: XTS },
        { Get: [sp.anybody], GenKey: [sp.grantable(Ace.genKey(n))] },
      );
  }
}

export function lockingSpTemplate(profile: DriveProfile, traits: SscTraits): Template {
  const sp = new LockingTemplate();
  const { anybody, admins } = sp;
  sp.allow(Uids.ThisSP, { RevertSP: [admins] });
  addAuthorities(sp, profile, traits);
  addRanges(sp, profile, traits);

  const info = Column.LockingInfo;
  sp.row(
    Uids.LockingInfo,
    {
      [info.EncryptSupport]: traits.encrypts,
      [info.MaxRanges]: traits.ranges,
      [info.AlignmentRequired]: false,
      [info.LogicalBlockSize]: SECTOR_SIZE,
      [info.AlignmentGranularity]: 1,
      [info.LowestAlignedLBA]: 0,
    },
    { Get: [anybody] },
  );

  const { Enable, Done, DoneOnReset } = Column.MBRControl;
  sp.row(
    Uids.MBRControl,
    { [Enable]: false, [Done]: false, [DoneOnReset]: [RESET_TYPES["power-cycle"]] },
    {
      Get: [anybody],
      Set: [
        sp.forAdmins(0x3f800, [Enable, Done, DoneOnReset]),
        sp.grantable(rowOf("ACE", 0x3f801), [Done, DoneOnReset]),
      ],
    },
  );
  sp.byteTable(Uids.MBR, SHADOW_MBR_SIZE, { Get: [anybody], Set: [admins] });
  sp.byteTable(Uids.DataStore, DATA_STORE_SIZE, {
    Get: [sp.grantable(rowOf("ACE", 0x3fc00))],
    Set: [sp.grantable(rowOf("ACE", 0x3fc01))],
  });
  return sp.finish();
}

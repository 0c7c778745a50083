/** The Locking SP's tables (Opal 2.30, 4.3). */

import { NO_BYTES } from "../../efi/bytes.ts";
import { SECTOR_SIZE } from "../../protocols/sectors.ts";
import { DATA_STORE_SIZE } from "../../protocols/tcg/level0.ts";
import { type Uid, uidBytes } from "../../protocols/tcg/tokens.ts";
import {
  admin,
  Column,
  descriptorOf,
  GLOBAL_RANGE,
  RANGE_ACES,
  RESET_TYPES,
  range,
  rangeKey,
  rowOf,
  Uids,
  uidName,
  user,
} from "../../protocols/tcg/uids.ts";
import { type DriveProfile, tryLimit } from "../profile.ts";
import type { SscTraits } from "./ssc.ts";
import { Template } from "./template.ts";

export const SHADOW_MBR_SIZE = 128 << 20;
const XTS = 7n;
const VENDOR_UNIQUE_PROTECTION = 0n;

/** All that the tables take from a profile. */
type Settings = Pick<DriveProfile, "tryLimits" | "lockOnReset">;

const from = (first: number, last: number): number[] => Array.from({ length: last - first + 1 }, (_, i) => first + i);

class LockingTemplate extends Template {
  readonly #setExpression = this.forAdmins(0x38001, "ACE_Set_BooleanExpression", [Column.ACE.BooleanExpr]);
  readonly getCommonName = this.ace(3, "Anybody_Get_CommonName", [Uids.Anybody], [Column.UID, Column.CommonName]);
  readonly setCommonName = this.forAdmins(4, "Admins_Set_CommonName", [Column.CommonName]);

  forAdmins(row: number, name: string, columns?: readonly number[]): Uid {
    return this.ace(row, name, [Uids.Admins], columns);
  }

  /** An ACE that starts with the admins, who may rewrite it to let users in. */
  grantable(row: number, name: string, columns?: readonly number[], others: readonly Uid[] = []): Uid {
    const uid = this.ace(row, name, [Uids.Admins, ...others], columns);
    this.allow(uid, { Set: [this.#setExpression] });
    return uid;
  }
}

function addAuthorities(sp: LockingTemplate, profile: Settings, traits: SscTraits): void {
  const { PIN, CharSet, TryLimit, Tries, Persistence } = Column.C_PIN;
  const setEnabled = sp.forAdmins(0x39001, "Authority_Set_Enabled", [Column.Authority.Enabled]);
  const Get = [
    sp.forAdmins(0x3a000, "C_PIN_Admins_Get_All_NOPIN", [Column.UID, CharSet, TryLimit, Tries, Persistence]),
  ];
  const setAdminPin = sp.forAdmins(0x3a001, "C_PIN_Admins_Set_PIN", [PIN]);
  for (const n of from(1, traits.admins))
    sp.authority(
      admin(n),
      { of: Uids.Admins, enabled: n === 1, tryLimit: tryLimit(profile, "admin") },
      { authority: { Set: [...(n === 1 ? [] : [setEnabled]), sp.setCommonName] }, pin: { Get, Set: [setAdminPin] } },
    );
  sp.authorityClass(Uids.Users);
  for (const n of from(1, traits.users))
    sp.authority(
      user(n),
      { of: Uids.Users, enabled: false, tryLimit: tryLimit(profile, "user") },
      {
        authority: { Set: [setEnabled, sp.grantable(0x44000 + n, `User${n}_Set_CommonName`, [Column.CommonName])] },
        pin: { Get, Set: [sp.grantable(0x3a800 + n, `C_PIN_User${n}_Set_PIN`, [PIN], [user(n)])] },
      },
    );
}

function addRanges(sp: LockingTemplate, { lockOnReset = ["power-cycle"] }: Settings, traits: SscTraits): void {
  const { RangeStart, ReadLockEnabled, ReadLocked, WriteLocked, LockOnReset, ActiveKey } = Column.Locking;
  const setGlobal = sp.forAdmins(0x3f000, "Locking_GlblRng_Admins_Set", from(ReadLockEnabled, LockOnReset));
  const setOther = sp.forAdmins(0x3f001, "Locking_Admins_RangeStartToLOR", from(RangeStart, LockOnReset));
  for (const n of from(GLOBAL_RANGE, traits.ranges)) {
    const name = `Locking_${uidName(range(n))}`;
    const cells = {
      [Column.CommonName]: NO_BYTES,
      ...Object.fromEntries(from(RangeStart, WriteLocked).map((column) => [column, 0])),
      [LockOnReset]: lockOnReset.map((type) => RESET_TYPES[type]),
      [ActiveKey]: traits.encrypts ? uidBytes(rangeKey(n)) : undefined,
    };
    sp.row(range(n), cells, {
      Get: [
        sp.grantable(RANGE_ACES.get + n, `${name}_Get_RangeStartToActiveKey`, from(RangeStart, ActiveKey)),
        sp.getCommonName,
      ],
      Set: [
        n === GLOBAL_RANGE ? setGlobal : setOther,
        sp.grantable(RANGE_ACES.setReadLocked + n, `${name}_Set_RdLocked`, [ReadLocked]),
        sp.grantable(RANGE_ACES.setWriteLocked + n, `${name}_Set_WrLocked`, [WriteLocked]),
        sp.setCommonName,
      ],
    });
  }
}

function addKeys(sp: LockingTemplate, traits: SscTraits): void {
  const { Key, Mode } = Column.K_AES_256;
  const Get = [sp.ace(0x3bfff, "K_AES_Mode", [Uids.Anybody], [Mode])];
  for (const n of from(GLOBAL_RANGE, traits.ranges)) {
    const GenKey = [sp.grantable(RANGE_ACES.genKey + n, `K_AES_256_${uidName(range(n))}_GenKey`)];
    sp.row(rangeKey(n), { [Mode]: XTS }, { Get, GenKey });
  }
  const { Table, ColumnNumber, ProtectMechanisms } = Column.SecretProtect;
  sp.row(rowOf("SecretProtect", 0x1e), {
    [Table]: uidBytes(descriptorOf(rowOf("K_AES_256", 0))),
    [ColumnNumber]: Key,
    [ProtectMechanisms]: [VENDOR_UNIQUE_PROTECTION],
  });
}

function addShadowMbr(sp: LockingTemplate): void {
  const { Enable, Done, DoneOnReset } = Column.MBRControl;
  sp.row(
    Uids.MBRControl,
    { [Enable]: false, [Done]: false, [DoneOnReset]: [RESET_TYPES["power-cycle"]] },
    {
      Get: [sp.anybody],
      Set: [
        sp.forAdmins(0x3f800, "MBRControl_Admins_Set", [Enable, Done, DoneOnReset]),
        sp.grantable(0x3f801, "MBRControl_Set_DoneToDOR", [Done, DoneOnReset]),
      ],
    },
  );
  sp.byteTable(Uids.MBR, SHADOW_MBR_SIZE, { Get: [sp.anybody], Set: [sp.admins] });
}

function build(profile: Settings, traits: SscTraits): Template {
  const sp = new LockingTemplate("Locking");
  sp.allow(Uids.ThisSP, { RevertSP: [sp.admins] });
  addAuthorities(sp, profile, traits);
  addRanges(sp, profile, traits);
  if (traits.encrypts) addKeys(sp, traits);
  addShadowMbr(sp);

  const info = Column.LockingInfo;
  sp.row(Uids.LockingInfo, {
    [info.EncryptSupport]: traits.encrypts,
    [info.MaxRanges]: traits.ranges,
    [info.AlignmentRequired]: false,
    [info.LogicalBlockSize]: SECTOR_SIZE,
    [info.AlignmentGranularity]: 1,
    [info.LowestAlignedLBA]: 0,
  });
  sp.byteTable(Uids.DataStore, DATA_STORE_SIZE, {
    Get: [sp.grantable(0x3fc00, "DataStore_Get_All")],
    Set: [sp.grantable(0x3fc01, "DataStore_Set_All")],
  });
  return sp.finish({
    aces: [sp.grantable(0x38000, "ACE_Get_All")],
    authorities: [sp.grantable(0x39000, "Authority_Get_All"), sp.getCommonName],
  });
}

/** Most drives have the same tables, and there are some hundred rows to make. */
const BUILT = new Map<string, Template>();

export function lockingSpTemplate({ tryLimits, lockOnReset }: DriveProfile, traits: SscTraits): Template {
  const settings: Settings = { tryLimits, lockOnReset };
  const key = JSON.stringify([settings, traits]);
  const template = BUILT.get(key) ?? build(settings, traits);
  BUILT.set(key, template);
  return template;
}

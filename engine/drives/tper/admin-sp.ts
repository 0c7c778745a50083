/** The Admin SP's tables (Opal 2.30, 4.2). */
import { ascii } from "../../efi/bytes.ts";
import { BLOCK_ERASE } from "../../protocols/tcg/level0.ts";
import type { Uid } from "../../protocols/tcg/tokens.ts";
import { Column, LifeCycle, rowOf, Uids } from "../../protocols/tcg/uids.ts";
import { type DriveProfile, msidOf, tryLimit } from "../profile.ts";
import type { SscTraits } from "./ssc.ts";
import { Template } from "./template.ts";

const NO_LIMIT = 0;

export function adminSpTemplate(profile: DriveProfile, traits: SscTraits): Template {
  const sp = new Template();
  const { anybody, admins } = sp;
  const { PIN, TryLimit, Tries, Persistence } = Column.C_PIN;
  const ace = (row: number, authorities: readonly Uid[], columns?: readonly number[]): Uid =>
    sp.ace(rowOf("ACE", row), authorities, columns);
  const owner = ace(0x30002, [Uids.SID]);
  const readTries = ace(0x8c02, [Uids.Admins, Uids.SID], [0, TryLimit, Tries, Persistence]);

  sp.authority(
    Uids.SID,
    { enabled: true, pin: msidOf(profile), tryLimit: tryLimit(profile, "sid") },
    { authority: { Get: [anybody] }, pin: { Get: [readTries], Set: [ace(0x8c03, [Uids.SID], [PIN])] } },
  );
  sp.row(Uids.C_PIN_MSID, { [PIN]: ascii(msidOf(profile)) }, { Get: [ace(0x8c04, [Uids.Anybody], [0, PIN])] });
  sp.authority(
    rowOf("Authority", 0x201),
    { of: Uids.Admins, enabled: false, tryLimit: tryLimit(profile, "admin") },
    {
      authority: { Get: [anybody], Set: [ace(0x30001, [Uids.SID], [Column.Authority.Enabled])] },
      pin: { Get: [readTries], Set: [ace(0x3a001, [Uids.Admins, Uids.SID], [PIN])] },
    },
  );

  const mayRevert = [owner, admins];
  if (profile.psid !== undefined) {
    sp.authority(
      Uids.PSID,
      { enabled: true, pin: profile.psid, tryLimit: NO_LIMIT },
      { authority: { Get: [anybody] } },
    );
    mayRevert.push(ace(0x100e0, [Uids.PSID]));
  }
  const { LifeCycleState, Frozen } = Column.SP;
  sp.row(
    Uids.AdminSP,
    { 1: ascii("Admin"), [LifeCycleState]: LifeCycle.active, [Frozen]: false },
    { Get: [anybody], Revert: mayRevert },
  );
  sp.row(
    Uids.LockingSP,
    { 1: ascii("Locking"), [LifeCycleState]: LifeCycle.inactive, [Frozen]: false },
    { Get: [anybody], Activate: [owner], Revert: [owner, admins] },
  );

  const { ProtocolVersion, SSC, ProgrammaticResetEnable } = Column.TPerInfo;
  sp.row(
    Uids.TPerInfo,
    { [ProtocolVersion]: 1, [SSC]: [ascii(traits.name.replace(/ \d$/, ""))], [ProgrammaticResetEnable]: false },
    { Get: [anybody], Set: [ace(0x30003, [Uids.SID], [ProgrammaticResetEnable])] },
  );
  if (traits.removal === "sectors") {
    const active = Column.DataRemovalMechanism.ActiveDataRemovalMechanism;
    sp.row(
      Uids.DataRemovalMechanism,
      { [active]: BLOCK_ERASE },
      { Get: [anybody], Set: [ace(0x50001, [Uids.Admins, Uids.SID], [active])] },
    );
  }
  return sp.finish();
}

/** What the driver does to a drive, as sessions and method calls. */
import { inTurn, type Login, type TcgClient, type TcgSession } from "../../platform/storage/tcg-client.ts";
import { anyOf } from "../../protocols/tcg/ace.ts";
import type { MethodStatus } from "../../protocols/tcg/methods.ts";
import { asUid, named, type Uid } from "../../protocols/tcg/tokens.ts";
import { Ace, admin, Column, GLOBAL_RANGE, Method, Param, pinOf, range, Uids, user } from "../../protocols/tcg/uids.ts";
import type { OpalDisk } from "./disk.ts";

export const ADMIN1: Uid = admin(1);
export const USER1: Uid = user(1);

const GLOBAL = range(GLOBAL_RANGE);
const { ReadLockEnabled, WriteLockEnabled, ReadLocked, WriteLocked, ActiveKey } = Column.Locking;

type Work = (session: TcgSession) => MethodStatus;

/** The SID and the PSID belong to the Admin SP, everybody else to the Locking SP. */
function login(as: Uid, password: Uint8Array): Login {
  return { sp: as === Uids.SID || as === Uids.PSID ? Uids.AdminSP : Uids.LockingSP, as, password };
}

function setPin(authority: Uid, pin: Uint8Array): Work {
  return (session) => session.set(pinOf(authority), { [Column.C_PIN.PIN]: pin });
}

function setLocked(locked: boolean): Work {
  return (session) => session.set(GLOBAL, { [ReadLocked]: locked, [WriteLocked]: locked });
}

function activeKey(session: TcgSession): Uid | undefined {
  return asUid(session.get(GLOBAL, ActiveKey).cell(ActiveKey));
}

/** The popups do not ask whose password it is, so a user's password costs Admin1 a try. */
function asAdminOrUser(client: TcgClient, password: Uint8Array, work: Work): MethodStatus {
  return client.session(login(ADMIN1, password), work) === "SUCCESS"
    ? "SUCCESS"
    : client.session(login(USER1, password), work);
}

export function verify(client: TcgClient, authority: Uid, password: Uint8Array): boolean {
  return client.session(login(authority, password)) === "SUCCESS";
}

export function lockGlobalRange(client: TcgClient, password: Uint8Array, locked: boolean): MethodStatus {
  return asAdminOrUser(client, password, setLocked(locked));
}

export function enableFeature({ client, msid }: OpalDisk, password: Uint8Array): MethodStatus {
  const takeOwnership: Work = (session) =>
    inTurn(
      () => setPin(Uids.SID, password)(session),
      () => session.call(Uids.LockingSP, Method.Activate).status,
    );
  const enableLocks: Work = (session) =>
    session.set(GLOBAL, {
      [ReadLockEnabled]: true,
      [WriteLockEnabled]: true,
      [ReadLocked]: false,
      [WriteLocked]: false,
    });
  return inTurn(
    () => client.session(login(Uids.SID, msid), takeOwnership),
    () => client.session(login(ADMIN1, password), enableLocks),
  );
}

export function updateAdmin({ client }: OpalDisk, password: Uint8Array, old: Uint8Array): MethodStatus {
  return inTurn(...[Uids.SID, ADMIN1].map((who) => () => client.session(login(who, old), setPin(who, password))));
}

/** User1 can do nothing until the ACEs name it. */
function admitUser(session: TcgSession, password: Uint8Array): MethodStatus {
  const grant = (ace: (range: number) => Uid): MethodStatus =>
    session.set(ace(GLOBAL_RANGE), { [Column.ACE.BooleanExpr]: anyOf(USER1, Uids.Admins) });
  return inTurn(
    () => session.set(USER1, { [Column.Authority.Enabled]: true }),
    () => setPin(USER1, password)(session),
    () => grant(Ace.setReadLocked),
    () => grant(Ace.setWriteLocked),
    () => (activeKey(session) ? grant(Ace.genKey) : "SUCCESS"),
    () => grant(Ace.getRange),
  );
}

export function setUser({ client }: OpalDisk, password: Uint8Array, old: Uint8Array): MethodStatus {
  if (client.session(login(USER1, old), setPin(USER1, password)) === "SUCCESS") return "SUCCESS";
  return client.session(login(ADMIN1, old), (session) => admitUser(session, password));
}

export function disableUser({ client }: OpalDisk, password: Uint8Array): MethodStatus {
  return client.session(login(ADMIN1, password), (session) =>
    session.set(USER1, { [Column.Authority.Enabled]: false }),
  );
}

export function secureErase({ client }: OpalDisk, password: Uint8Array): MethodStatus {
  return asAdminOrUser(client, password, (session) => {
    const key = activeKey(session);
    return key ? session.call(key, Method.GenKey).status : "FAIL";
  });
}

export function adminRevert(disk: OpalDisk, password: Uint8Array, keepUserData: boolean): MethodStatus {
  const { client, msid } = disk;
  disk.prepareToWait();
  const revert: Work = (session) =>
    keepUserData && disk.canRemoveData
      ? inTurn(
          () => setLocked(false)(session),
          () => session.call(Uids.ThisSP, Method.RevertSP, named(Param.KeepGlobalRangeKey, true)).status,
        )
      : session.call(Uids.ThisSP, Method.RevertSP).status;
  // RevertSP leaves the Admin SP alone, so ownership is given up by hand.
  return inTurn(
    () => client.session(login(ADMIN1, password), revert),
    () => client.session(login(Uids.SID, password), setPin(Uids.SID, msid)),
  );
}

export function psidRevert(disk: OpalDisk, psid: Uint8Array): MethodStatus {
  disk.prepareToWait();
  return disk.client.session(login(Uids.PSID, psid), (session) => session.call(Uids.AdminSP, Method.Revert).status);
}

/** The objects, methods and columns of Opal 2.30, chapter 4. */
import type { Uid } from "./tokens.ts";

export const Table = {
  Table: "00000001",
  SPInfo: "00000002",
  SPTemplates: "00000003",
  MethodID: "00000006",
  AccessControl: "00000007",
  ACE: "00000008",
  Authority: "00000009",
  C_PIN: "0000000b",
  SecretProtect: "0000001d",
  TPerInfo: "00000201",
  Template: "00000204",
  SP: "00000205",
  LockingInfo: "00000801",
  Locking: "00000802",
  MBRControl: "00000803",
  MBR: "00000804",
  K_AES_256: "00000806",
  DataStore: "00001001",
  DataRemovalMechanism: "00001101",
} as const;

export type TableName = keyof typeof Table;

/** Row 0 is the table itself. */
export function rowOf(table: TableName, row: number): Uid {
  return Table[table] + row.toString(16).padStart(8, "0");
}

/** The row of the Table table that describes this table. */
export function descriptorOf(table: Uid): Uid {
  return Table.Table + table.slice(0, 8);
}

export function tableOf(uid: Uid): TableName | undefined {
  return (Object.keys(Table) as TableName[]).find((name) => uid.startsWith(Table[name]));
}

export const Uids = {
  ThisSP: "0000000000000001",
  SessionManager: "00000000000000ff",
  AccessControl: rowOf("AccessControl", 0),
  AdminSP: rowOf("SP", 1),
  LockingSP: rowOf("SP", 2),
  Anybody: rowOf("Authority", 1),
  Admins: rowOf("Authority", 2),
  Makers: rowOf("Authority", 3),
  SID: rowOf("Authority", 6),
  /** The Admin SP's. For the Locking SP's, see `admin`. */
  Admin1: rowOf("Authority", 0x201),
  PSID: rowOf("Authority", 0x1ff01),
  Users: rowOf("Authority", 0x30000),
  C_PIN_SID: rowOf("C_PIN", 1),
  C_PIN_MSID: rowOf("C_PIN", 0x8402),
  C_PIN_PSID: rowOf("C_PIN", 0x1ff01),
  TPerInfo: rowOf("TPerInfo", 0x30001),
  LockingInfo: rowOf("LockingInfo", 1),
  MBRControl: rowOf("MBRControl", 1),
  MBR: rowOf("MBR", 0),
  DataStore: rowOf("DataStore", 0),
  DataRemovalMechanism: rowOf("DataRemovalMechanism", 1),
} as const;

export const TEMPLATES = {
  Base: rowOf("Template", 1),
  Admin: rowOf("Template", 2),
  Locking: rowOf("Template", 6),
} as const;

export const GLOBAL_RANGE = 0;

/** Admins and users of the Locking SP count from 1. Ranges and what belongs to them count from the global range, 0. */
export const admin = (n: number): Uid => rowOf("Authority", 0x10000 + n);
export const user = (n: number): Uid => rowOf("Authority", 0x30000 + n);
export const pinOf = (authority: Uid): Uid =>
  authority === Uids.SID ? Uids.C_PIN_SID : Table.C_PIN + authority.slice(8);
export const range = (n: number): Uid => rowOf("Locking", n === GLOBAL_RANGE ? 1 : 0x30000 + n);
export const rangeKey = (n: number): Uid => Table.K_AES_256 + range(n).slice(8);

/** Rows of the ACE table, for the global range. Those of the other ranges follow each. */
export const RANGE_ACES = { genKey: 0x3b800, get: 0x3d000, setReadLocked: 0x3e000, setWriteLocked: 0x3e800 } as const;

export const Ace = {
  genKey: (n: number): Uid => rowOf("ACE", RANGE_ACES.genKey + n),
  getRange: (n: number): Uid => rowOf("ACE", RANGE_ACES.get + n),
  setReadLocked: (n: number): Uid => rowOf("ACE", RANGE_ACES.setReadLocked + n),
  setWriteLocked: (n: number): Uid => rowOf("ACE", RANGE_ACES.setWriteLocked + n),
} as const;

export const Method = {
  Properties: "000000000000ff01",
  StartSession: "000000000000ff02",
  SyncSession: "000000000000ff03",
  CloseSession: "000000000000ff06",
  Next: "0000000600000008",
  GetACL: "000000060000000d",
  GenKey: "0000000600000010",
  RevertSP: "0000000600000011",
  Get: "0000000600000016",
  Set: "0000000600000017",
  Authenticate: "000000060000001c",
  Revert: "0000000600000202",
  Activate: "0000000600000203",
  Random: "0000000600000601",
} as const;

export type MethodName = keyof typeof Method;

export function methodName(uid: Uid): MethodName | undefined {
  return (Object.keys(Method) as MethodName[]).find((name) => Method[name] === uid);
}

/** Every table has UID in column 0, and most have Name and CommonName after it. */
export const Column = {
  UID: 0,
  Name: 1,
  CommonName: 2,
  Table: { Kind: 4, Rows: 7, MandatoryWriteGranularity: 13, RecommendedAccessGranularity: 14 },
  SPInfo: { SPID: 1, Name: 2, Enabled: 6 },
  SPTemplates: { TemplateID: 1, Name: 2, Version: 3 },
  MethodID: {},
  AccessControl: {},
  ACE: { BooleanExpr: 3, Columns: 4 },
  Authority: {
    IsClass: 3,
    Class: 4,
    Enabled: 5,
    Secure: 6,
    HashAndSign: 7,
    PresentCertificate: 8,
    Operation: 9,
    Credential: 10,
    ResponseSign: 11,
    ResponseExch: 12,
  },
  C_PIN: { PIN: 3, CharSet: 4, TryLimit: 5, Tries: 6, Persistence: 7 },
  SecretProtect: { Table: 1, ColumnNumber: 2, ProtectMechanisms: 3 },
  TPerInfo: { GUDID: 2, ProtocolVersion: 5, SSC: 7, ProgrammaticResetEnable: 8 },
  Template: { RevisionNumber: 2, Instances: 3, MaxInstances: 4 },
  SP: { LifeCycleState: 6, Frozen: 7 },
  LockingInfo: {
    EncryptSupport: 3,
    MaxRanges: 4,
    AlignmentRequired: 7,
    LogicalBlockSize: 8,
    AlignmentGranularity: 9,
    LowestAlignedLBA: 10,
  },
  Locking: {
    RangeStart: 3,
    RangeLength: 4,
    ReadLockEnabled: 5,
    WriteLockEnabled: 6,
    ReadLocked: 7,
    WriteLocked: 8,
    LockOnReset: 9,
    ActiveKey: 10,
  },
  MBRControl: { Enable: 1, Done: 2, DoneOnReset: 3 },
  MBR: {},
  K_AES_256: { Key: 3, Mode: 4 },
  DataStore: {},
  DataRemovalMechanism: { ActiveDataRemovalMechanism: 1 },
} as const satisfies Record<TableName, Record<string, number>> & Record<"UID" | "Name" | "CommonName", number>;

/** The names of optional parameters. */
export const Param = {
  HostProperties: 0,
  HostChallenge: 0,
  HostSigningAuthority: 3,
  Proof: 0,
  Where: 0,
  Values: 1,
  Count: 1,
  startRow: 1,
  endRow: 2,
  startColumn: 3,
  endColumn: 4,
  KeepGlobalRangeKey: 0x060000,
  DataStoreTableSizes: 0x060002,
} as const;

export const LifeCycle = { inactive: 8n, active: 9n } as const;

/** The values of LockOnReset and DoneOnReset. */
export const RESET_TYPES = { "power-cycle": 0n, hardware: 1n, programmatic: 3n } as const;
export type ResetType = keyof typeof RESET_TYPES;

const NUMBERED: readonly [table: TableName, base: number, name: string][] = [
  ["Authority", 0x10000, "Admin"],
  ["Authority", 0x30000, "User"],
  ["C_PIN", 0x10000, "C_PIN_Admin"],
  ["C_PIN", 0x30000, "C_PIN_User"],
  ["Locking", 0x30000, "Range"],
  ["K_AES_256", 0x30000, "Key_Range"],
  ["ACE", RANGE_ACES.genKey, "ACE_GenKey_Range"],
  ["ACE", RANGE_ACES.get, "ACE_Get_Range"],
  ["ACE", RANGE_ACES.setReadLocked, "ACE_ReadLocked_Range"],
  ["ACE", RANGE_ACES.setWriteLocked, "ACE_WriteLocked_Range"],
];

const NAMED = Object.entries({ ...Uids, ...Method, GlobalRange: range(0), Key_GlobalRange: rangeKey(0) });

/** A name for people to read. */
export function uidName(uid: Uid): string {
  const [table, row] = [tableOf(uid), Number.parseInt(uid.slice(8), 16)];
  const family = NUMBERED.find(([name, base]) => name === table && row >= base && row < base + 0x100);
  const numbered = family && `${family[2]}${row - family[1]}`.replace("Range0", "GlobalRange");
  return NAMED.find(([, value]) => value === uid)?.[0] ?? numbered ?? (row === 0 ? table : undefined) ?? uid;
}

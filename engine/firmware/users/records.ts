/** A user profile as a variable of EFI_USER_INFO records (UEFI 2.10, 36.4). */
import { concat, fromUcs2, hex, le, NO_BYTES, readLe, ucs2 } from "../../efi/bytes.ts";
import type { DevicePath } from "../../efi/device-path.ts";
import { GUID_SIZE, type Guid, guidBytes, readGuid } from "../../efi/guid.ts";
import type { VariableName } from "../../platform/variables.ts";

export const MAX_USERS = 8;
export const USERS_GUID: Guid = "3ccd3dd8-8d45-4fed-962d-2b38cd82b3c4";
export const USER_VARIABLES: readonly VariableName[] = Array.from({ length: MAX_USERS }, (_, i) => ({
  name: `User${hex(i, 4)}`,
  guid: USERS_GUID,
}));

const RIGHT_CODES = { setup: 6, "enrol-self": 3, "enrol-others": 4, manage: 5 } as const;
export type Right = keyof typeof RIGHT_CODES;
export const RIGHTS = Object.keys(RIGHT_CODES) as readonly Right[];

const CLASSES = {
  password: "f8e5058c-ccb6-4714-b220-3f7e3a640bd1",
  card: "5f03ba33-8c6b-4c24-aa2e-14a2657bd454",
} as const;
export type CredentialKind = keyof typeof CLASSES;
export const CREDENTIAL_KINDS = Object.keys(CLASSES) as readonly CredentialKind[];

/** With no credential in it, a policy lets anybody in. */
export interface Policy {
  readonly needs: readonly CredentialKind[];
  readonly operator: "and" | "or";
}

export interface Profile {
  /** The number of its variable. */
  readonly slot: number;
  readonly identifier: Uint8Array;
  readonly name: string;
  readonly rights: readonly Right[];
  readonly forbidden: readonly DevicePath[];
  readonly permitted: readonly DevicePath[];
  readonly policy: Policy;
  /** What each provider keeps to know the user again. */
  readonly credentials: Readonly<Partial<Record<CredentialKind, Uint8Array>>>;
  /** POST tries this user first. */
  readonly isDefault?: boolean;
}

/** EFI_USER_INFO. A profile has at most one of each type and owner. */
export interface InfoRecord {
  readonly type: number;
  /** Whose record it is, where the type does not say enough. */
  readonly owner?: Guid;
  readonly data: Uint8Array;
}

const Info = { name: 0x01, identifier: 0x05, access: 0x0e, identity: 0x0f, other: 0xff } as const;
const Access = { forbidLoad: 1, permitLoad: 2 } as const;
const Identity = { true: 0x01, credentialClass: 0x02, and: 0x11, or: 0x12 } as const;
const Attributes = { public: 0x92, protected: 0x32 } as const;

const INFO_HEADER_SIZE = 24;
const CLAUSE_HEADER_SIZE = 8;

export const DEFAULT_RECORD: InfoRecord = { type: Info.other, owner: USERS_GUID, data: NO_BYTES };

export function nameRecord(name: string): InfoRecord {
  return { type: Info.name, data: ucs2(name) };
}

export function credentialRecord(kind: CredentialKind, data: Uint8Array): InfoRecord {
  return { type: Info.other, owner: CLASSES[kind], data };
}

export function isSameKind(a: InfoRecord, b: Omit<InfoRecord, "data">): boolean {
  return a.type === b.type && a.owner === b.owner;
}

/** The provider that protects the record, if one does. */
export function providerOf({ owner }: InfoRecord): CredentialKind | undefined {
  return CREDENTIAL_KINDS.find((kind) => CLASSES[kind] === owner);
}

export function recordName(record: InfoRecord): string {
  if (record.type === Info.other) return providerOf(record) ?? "default";
  return Object.entries(Info).find(([, type]) => type === record.type)?.[0] ?? "";
}

function encodeRecord(record: InfoRecord): Uint8Array {
  const { type, owner, data } = record;
  return concat(
    owner ? guidBytes(owner) : new Uint8Array(GUID_SIZE),
    le(2, type),
    le(2, providerOf(record) ? Attributes.protected : Attributes.public),
    le(4, INFO_HEADER_SIZE + data.length),
    data,
  );
}

function clause(type: number, data: Uint8Array = NO_BYTES): Uint8Array {
  return concat(le(4, type), le(4, CLAUSE_HEADER_SIZE + data.length), data);
}

/** Both kinds of record end their header with their whole size. */
function split(bytes: Uint8Array, headerSize: number): { header: Uint8Array; data: Uint8Array }[] {
  const records = [];
  for (let at = 0; readLe(bytes, at + headerSize - 4, 4) >= headerSize; at += readLe(bytes, at + headerSize - 4, 4)) {
    records.push({
      header: bytes.subarray(at, at + headerSize),
      data: bytes.subarray(at + headerSize, at + readLe(bytes, at + headerSize - 4, 4)),
    });
  }
  return records;
}

export function recordsOf(profile: Profile): InfoRecord[] {
  const { identifier, name, rights, forbidden, permitted, policy, credentials, isDefault } = profile;
  const access = [
    ...rights.map((right) => clause(RIGHT_CODES[right])),
    ...forbidden.map((path) => clause(Access.forbidLoad, path)),
    ...permitted.map((path) => clause(Access.permitLoad, path)),
  ];
  const identity = policy.needs.flatMap((kind, i) => [
    ...(i > 0 ? [clause(Identity[policy.operator])] : []),
    clause(Identity.credentialClass, guidBytes(CLASSES[kind])),
  ]);
  return [
    { type: Info.identifier, data: identifier },
    nameRecord(name),
    { type: Info.access, data: concat(...access) },
    { type: Info.identity, data: identity.length > 0 ? concat(...identity) : clause(Identity.true) },
    ...CREDENTIAL_KINDS.flatMap((kind) => (credentials[kind] ? credentialRecord(kind, credentials[kind]) : [])),
    ...(isDefault ? [DEFAULT_RECORD] : []),
  ];
}

export function encodeProfile(profile: Profile): Uint8Array {
  return concat(...recordsOf(profile).map(encodeRecord));
}

export function decodeProfile(slot: number, bytes: Uint8Array): Profile {
  const records = split(bytes, INFO_HEADER_SIZE).map(({ header, data }) => {
    const type = readLe(header, GUID_SIZE, 2);
    return { type, owner: type === Info.other ? readGuid(header) : undefined, data };
  });
  return profileOf(slot, records);
}

export function profileOf(slot: number, records: readonly InfoRecord[]): Profile {
  const dataOf = (type: number, owner?: Guid): Uint8Array | undefined =>
    records.find((record) => isSameKind(record, { type, owner }))?.data;
  const clauses = (record: number, type: number): Uint8Array[] =>
    split(dataOf(record) ?? NO_BYTES, CLAUSE_HEADER_SIZE).flatMap(({ header, data }) =>
      readLe(header, 0, 4) === type ? [data] : [],
    );
  const needed = clauses(Info.identity, Identity.credentialClass).map((guid) => readGuid(guid));
  return {
    slot,
    identifier: dataOf(Info.identifier) ?? NO_BYTES,
    name: fromUcs2(dataOf(Info.name) ?? NO_BYTES),
    rights: RIGHTS.filter((right) => clauses(Info.access, RIGHT_CODES[right]).length > 0),
    forbidden: clauses(Info.access, Access.forbidLoad),
    permitted: clauses(Info.access, Access.permitLoad),
    policy: {
      needs: CREDENTIAL_KINDS.filter((kind) => needed.includes(CLASSES[kind])),
      operator: clauses(Info.identity, Identity.or).length > 0 ? "or" : "and",
    },
    credentials: { password: dataOf(Info.other, CLASSES.password), card: dataOf(Info.other, CLASSES.card) },
    isDefault: records.some((record) => isSameKind(record, DEFAULT_RECORD)),
  };
}

export function policyWords({ needs, operator }: Policy): string {
  return needs.join(` ${operator} `) || "no credential";
}

/** False once a credential that its policy needs has been revoked. */
export function canLogOn({ policy: { needs, operator }, credentials }: Profile): boolean {
  const has = (kind: CredentialKind): boolean => credentials[kind] !== undefined;
  return operator === "or" ? needs.some(has) : needs.every(has);
}

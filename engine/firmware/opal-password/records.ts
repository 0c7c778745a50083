/** The driver's two kinds of record. Each starts with its own length and ends with the drive's device path. */
import { bits, concat, equalBytes, hasBit, layout, le, readLe } from "../../efi/bytes.ts";
import type { DevicePath } from "../../efi/device-path.ts";
import type { Guid } from "../../efi/guid.ts";
import type { Port } from "../../platform/ports.ts";
import { BOOT_SERVICE_ACCESS, NON_VOLATILE, type VariableName, type Variables } from "../../platform/variables.ts";

export const OPAL_REQUEST_VARIABLE: VariableName = {
  name: "OpalRequest",
  guid: "bbf1acd2-28d8-44ea-a291-58a237fedf1a",
};
export const OPAL_LOCKBOX: Guid = "56a77f0d-6f05-4d47-b911-4f0dec5c5861";

/** Each request's bit, in the order in which they are carried out. */
const REQUEST_BITS = {
  "update-admin": 2,
  "set-user": 3,
  "secure-erase": 4,
  "admin-revert": 5,
  "psid-revert": 6,
  "disable-user": 7,
  "enable-feature": 9,
} as const;
const KEEP_USER_DATA_BIT = 15;

export type OpalRequest = keyof typeof REQUEST_BITS;
export const OPAL_REQUESTS = Object.keys(REQUEST_BITS) as readonly OpalRequest[];

export interface RequestRecord {
  readonly path: DevicePath;
  readonly requests: readonly OpalRequest[];
  readonly keepUserData: boolean;
}

const REQUEST_HEADER = 6;
const RESUME_HEADER = 52;

function split(data: Uint8Array, headerSize: number): Uint8Array[] {
  const records: Uint8Array[] = [];
  for (
    let at = 0, length = readLe(data, 0, 4);
    length > headerSize && at + length <= data.length;
    length = readLe(data, at, 4)
  ) {
    records.push(data.subarray(at, at + length));
    at += length;
  }
  return records;
}

export function decodeRequestRecords(variable: Uint8Array = new Uint8Array()): RequestRecord[] {
  return split(variable, REQUEST_HEADER).map((record) => {
    const flags = readLe(record, 4, 2);
    return {
      path: record.subarray(REQUEST_HEADER),
      requests: OPAL_REQUESTS.filter((request) => hasBit(flags, REQUEST_BITS[request])),
      keepUserData: hasBit(flags, KEEP_USER_DATA_BIT),
    };
  });
}

export function requestRecordFor(variable: Uint8Array | undefined, port: Port): RequestRecord | undefined {
  return decodeRequestRecords(variable).find(({ path }) => equalBytes(path, port.path));
}

function encodeRequestRecord({ path, requests, keepUserData }: RequestRecord): Uint8Array {
  const flags = bits({
    ...Object.fromEntries(requests.map((request) => [REQUEST_BITS[request], true])),
    [KEEP_USER_DATA_BIT]: keepUserData,
  });
  const length = REQUEST_HEADER + path.length;
  return layout(length, { 0: le(4, length), 4: le(2, flags), [REQUEST_HEADER]: path });
}

export function saveRequestRecord(variables: Variables, record: RequestRecord): void {
  const records = decodeRequestRecords(variables.get(OPAL_REQUEST_VARIABLE));
  const index = records.findIndex(({ path }) => equalBytes(path, record.path));
  records[index < 0 ? records.length : index] = record;
  variables.set(OPAL_REQUEST_VARIABLE, NON_VOLATILE | BOOT_SERVICE_ACCESS, concat(...records.map(encodeRequestRecord)));
}

export interface OpalResumeRecord {
  /** In clear. Empty if none was typed during the boot. */
  readonly password: Uint8Array;
  readonly path: DevicePath;
}

export function encodeResumeRecord({ pciDevice, path }: Port, comId: number, password: Uint8Array): Uint8Array {
  const length = RESUME_HEADER + path.length;
  return layout(length, {
    0: le(4, length),
    7: [pciDevice],
    10: [password.length],
    11: password,
    44: le(2, comId),
    48: le(4, path.length),
    [RESUME_HEADER]: path,
  });
}

export function decodeOpalResumeRecords(data: Uint8Array): OpalResumeRecord[] {
  return split(data, RESUME_HEADER).map((record) => ({
    password: record.subarray(11, 11 + readLe(record, 10, 1)),
    path: record.subarray(RESUME_HEADER),
  }));
}

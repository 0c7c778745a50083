/** The driver's three kinds of record. Each starts with the drive's address, not its serial number. */
import { sha256 } from "@noble/hashes/sha2.js";
import { bits, chunks, concat, equalBytes, hasBit, layout, le, readLe } from "../../efi/bytes.ts";
import { type DevicePath, NO_PORT_MULTIPLIER } from "../../efi/device-path.ts";
import type { Guid } from "../../efi/guid.ts";
import type { Random } from "../../efi/random.ts";
import type { Port } from "../../platform/ports.ts";
import { BOOT_SERVICE_ACCESS, NON_VOLATILE, type VariableName, type Variables } from "../../platform/variables.ts";
import { ATA_PASSWORD_SIZE } from "../../protocols/ata/commands.ts";

const VENDOR: Guid = "737cded7-448b-4801-b57d-b19483ec606f";
export const HDD_REQUEST_VARIABLE: VariableName = { name: "HddPasswordRequest", guid: VENDOR };
export const HDD_HASH_VARIABLE: VariableName = { name: "HddPassword", guid: VENDOR };
export const HDD_LOCKBOX: Guid = "96d877ad-48af-4b39-9b27-4d974309ae47";

const ADDRESS_SIZE = 8;
const REQUEST_RECORD_SIZE = ADDRESS_SIZE + 1;
const SALT_SIZE = 32;
const HASH_RECORD_SIZE = ADDRESS_SIZE + sha256.outputLen + SALT_SIZE;

/** In the order of their bits, which is also the order in which they are carried out. */
export const HDD_REQUESTS = ["set-user-password", "set-master-password"] as const;
export type HddRequest = (typeof HDD_REQUESTS)[number];

/** PCI bus, device and function, a reserved byte, then the port and the port multiplier's port. */
function address(port: Port): Uint8Array {
  return layout(ADDRESS_SIZE, { 1: [port.pciDevice], 4: le(2, port.number), 6: le(2, NO_PORT_MULTIPLIER) });
}

function isFor(port: Port, record: Uint8Array): boolean {
  return equalBytes(record.subarray(0, ADDRESS_SIZE), address(port));
}

function findBody(records: Uint8Array | undefined, size: number, port: Port): Uint8Array | undefined {
  return (
    records &&
    chunks(records, size)
      .find((record) => isFor(port, record))
      ?.subarray(ADDRESS_SIZE)
  );
}

/** Replaces, appends or, without a body, removes the drive's record. */
function putBody(variables: Variables, name: VariableName, size: number, port: Port, body?: Uint8Array): void {
  const records = chunks(variables.get(name) ?? new Uint8Array(), size);
  const index = records.findIndex((record) => isFor(port, record));
  if (index < 0 && !body) return;
  records.splice(index < 0 ? records.length : index, 1, ...(body ? [concat(address(port), body)] : []));
  variables.set(name, NON_VOLATILE | BOOT_SERVICE_ACCESS, concat(...records));
}

export function hddRequestsFor(variable: Uint8Array | undefined, port: Port): HddRequest[] {
  const flags = findBody(variable, REQUEST_RECORD_SIZE, port)?.[0] ?? 0;
  return HDD_REQUESTS.filter((_, bit) => hasBit(flags, bit));
}

export function saveRequests(variables: Variables, port: Port, requests: ReadonlySet<HddRequest>): void {
  const flags = bits(HDD_REQUESTS.map((request) => requests.has(request)));
  putBody(variables, HDD_REQUEST_VARIABLE, REQUEST_RECORD_SIZE, port, Uint8Array.of(flags));
}

function salted(password: Uint8Array, salt: Uint8Array): Uint8Array {
  return concat(sha256(concat(salt, password)), salt);
}

/** Without a password, forgets the hash. */
export function saveHash(variables: Variables, random: Random, port: Port, password: Uint8Array | undefined): void {
  putBody(variables, HDD_HASH_VARIABLE, HASH_RECORD_SIZE, port, password && salted(password, random.bytes(SALT_SIZE)));
}

export function checkHash(variables: Variables, port: Port, password: Uint8Array): "match" | "mismatch" | "no-hash" {
  const body = findBody(variables.get(HDD_HASH_VARIABLE), HASH_RECORD_SIZE, port);
  if (!body) return "no-hash";
  return equalBytes(salted(password, body.subarray(sha256.outputLen)), body) ? "match" : "mismatch";
}

export function describeHashRecords(data: Uint8Array): string[] {
  return chunks(data, HASH_RECORD_SIZE).map(
    (record) => `SATA port ${readLe(record, 4, 2)}: a salted SHA-256 hash of the user password`,
  );
}

export function describeRequestRecords(data: Uint8Array): string[] {
  return chunks(data, REQUEST_RECORD_SIZE).map((record) => {
    const requests = HDD_REQUESTS.filter((_, bit) => hasBit(readLe(record, ADDRESS_SIZE, 1), bit));
    return `SATA port ${readLe(record, 4, 2)}: ${requests.join(", ") || "nothing"}`;
  });
}

export interface HddResumeRecord {
  /** In clear. All zeros for a drive that is only to be frozen. */
  readonly password: Uint8Array;
  readonly path: DevicePath;
}

export function encodeResumeRecord(port: Port, password: Uint8Array): Uint8Array {
  return concat(address(port), password, le(4, port.path.length), port.path);
}

export function decodeHddResumeRecords(data: Uint8Array): HddResumeRecord[] {
  const records: HddResumeRecord[] = [];
  for (let at = 0; at < data.length; ) {
    const lengthAt = at + ADDRESS_SIZE + ATA_PASSWORD_SIZE;
    const end = lengthAt + 4 + readLe(data, lengthAt, 4);
    records.push({ password: data.subarray(at + ADDRESS_SIZE, lengthAt), path: data.subarray(lengthAt + 4, end) });
    at = end;
  }
  return records;
}

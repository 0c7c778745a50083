/** Reads the drivers' records for those who watch the machine from outside. */
import { equalBytes, isZero } from "../efi/bytes.ts";
import { type DevicePath, pathText } from "../efi/device-path.ts";
import type { LockBoxEntry } from "../platform/lockbox.ts";
import { onBus, type Port } from "../platform/ports.ts";
import { sameVariable, type Variable, type VariableName } from "../platform/variables.ts";
import type { DriveRequest } from "./events.ts";
import { decodeHddResumeRecords, HDD_LOCKBOX, HDD_REQUEST_VARIABLE, hddRequestsFor } from "./hdd-password/records.ts";

import {
  decodeOpalResumeRecords,
  OPAL_LOCKBOX,
  OPAL_REQUEST_VARIABLE,
  requestRecordFor,
} from "./opal-password/records.ts";
import { decodeMailbox, operationOf, PRESENCE_VARIABLE, type PresenceOperation } from "./physical-presence/records.ts";

export interface PendingRequest {
  /** Absent for a request about the Block SID policy. */
  readonly drive?: string;
  readonly request: DriveRequest | PresenceOperation;
}

export function pendingRequests(variables: readonly Variable[], ports: readonly Port[]): PendingRequest[] {
  const data = (name: VariableName): Uint8Array | undefined => variables.find((each) => sameVariable(each, name))?.data;
  const forDrive = ({ drive }: Port, requests: readonly DriveRequest[] = []): PendingRequest[] =>
    requests.map((request) => ({ drive, request }));
  const operation = operationOf(decodeMailbox(data(PRESENCE_VARIABLE)).request);
  return [
    ...(operation ? [{ request: operation }] : []),
    ...onBus("sata", ports).flatMap((port) => forDrive(port, hddRequestsFor(data(HDD_REQUEST_VARIABLE), port))),
    ...ports.flatMap((port) => forDrive(port, requestRecordFor(data(OPAL_REQUEST_VARIABLE), port)?.requests)),
  ];
}

/** What the LockBox holds for one address. */
export interface ResumeEntry {
  /** The drive that is at the address now, or else the address. */
  readonly drive: string;
  readonly kind: "ata" | "tcg";
  readonly hasPassword: boolean;
}

export function resumeEntries(lockBox: readonly LockBoxEntry[], ports: readonly Port[]): ResumeEntry[] {
  const driveAt = (path: DevicePath): string =>
    ports.find((port) => equalBytes(port.path, path))?.drive ?? pathText(path);
  return lockBox.flatMap(({ guid, data }) => {
    if (guid !== HDD_LOCKBOX && guid !== OPAL_LOCKBOX) return [];
    const kind = guid === HDD_LOCKBOX ? "ata" : "tcg";
    const records = kind === "ata" ? decodeHddResumeRecords(data) : decodeOpalResumeRecords(data);
    return records.map(({ path, password }) => ({ drive: driveAt(path), kind, hasPassword: !isZero(password) }));
  });
}

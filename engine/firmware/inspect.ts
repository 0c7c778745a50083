/** Reads the drivers' records for those who watch the machine from outside. */
import { equalBytes, isZero } from "../efi/bytes.ts";
import { type DevicePath, pathText } from "../efi/device-path.ts";
import type { LockBoxEntry } from "../platform/lockbox.ts";
import { onBus, type Port } from "../platform/ports.ts";
import { sameVariable, type Variable, type VariableName } from "../platform/variables.ts";
import type { DriveRequest } from "./events.ts";
import { decodeHddResumeRecords, HDD_LOCKBOX, HDD_REQUEST_VARIABLE, hddRequestsFor } from "./hdd-password/records.ts";

export interface PendingRequest {
  readonly drive: string;
  readonly request: DriveRequest;
}

export function pendingRequests(variables: readonly Variable[], ports: readonly Port[]): PendingRequest[] {
  const data = (name: VariableName): Uint8Array | undefined => variables.find((each) => sameVariable(each, name))?.data;
  return onBus("sata", ports).flatMap((port) =>
    hddRequestsFor(data(HDD_REQUEST_VARIABLE), port).map((request) => ({ drive: port.drive, request })),
  );
}

/** What the LockBox holds for one address. */
export interface ResumeEntry {
  /** The drive that is at the address now, or else the address. */
  readonly drive: string;
  readonly kind: "ata";
  readonly hasPassword: boolean;
}

export function resumeEntries(lockBox: readonly LockBoxEntry[], ports: readonly Port[]): ResumeEntry[] {
  const driveAt = (path: DevicePath): string =>
    ports.find((port) => equalBytes(port.path, path))?.drive ?? pathText(path);
  return lockBox.flatMap(({ guid, data }) =>
    guid === HDD_LOCKBOX
      ? decodeHddResumeRecords(data).map(({ path, password }) => ({
          drive: driveAt(path),
          kind: "ata",
          hasPassword: !isZero(password),
        }))
      : [],
  );
}

/** One interface to a drive, whatever its bus: block I/O and the Storage Security Command Protocol. */
import type { SectorSpan } from "../../protocols/sectors.ts";
import type { SecurityCommand } from "../../protocols/security.ts";

export interface DeviceInfo {
  readonly model: string;
  /** With its padding, as some tools salt a hash with it. */
  readonly serial: string;
  readonly firmware: string;
  readonly sectors: number;
  /** Takes IF-SEND and IF-RECV. */
  readonly security: boolean;
  /** Only NVMe has any. */
  readonly namespaces?: number;
}

/** Undefined or false means that the drive refused. */
export interface StorageDevice {
  info(): DeviceInfo;
  read(lba: number, count: number): Uint8Array | undefined;
  write(lba: number, data: Uint8Array): boolean;
  /** Writes one sector's bytes to them all, in a time that does not depend on their number. */
  writeSame(span: SectorSpan, sector: Uint8Array): boolean;
  /** How many sectors, from this one on, are known to read alike. It is at least 1. */
  countAlike(lba: number): number;
  flush(): boolean;
  canTrim(): boolean;
  trim(span: SectorSpan): boolean;
  security(command: SecurityCommand): Uint8Array | undefined;
}

/** A kind of drive, as data. The built-in ones are in disks/. */
export interface DriveProfile {
  readonly description?: string;
  readonly bus: "sata";
  readonly model: string;
  readonly serial: string;
  /** In units of 10⁹ bytes. */
  readonly capacityGB?: number;
  /** Revolutions a minute. Absent for solid state. */
  readonly rpm?: number;
  /** Has the ATA Security feature set. */
  readonly ata?: boolean;
  /** How long SECURITY ERASE UNIT takes. */
  readonly eraseMinutes?: number;
  readonly masterPassword?: string;
  readonly tryLimits?: { readonly ata?: number };
}

export const FIRMWARE_REVISION = "PL01";

const DEFAULT_CAPACITY_GB = 256;

/** The industry's rule for 512-byte sectors (IDEMA LBA1-03), which is why a "500 GB" drive has 976,773,168. */
export function sectorCount({ capacityGB = DEFAULT_CAPACITY_GB }: DriveProfile): number {
  return 97_696_368 + 1_953_504 * (capacityGB - 50);
}

/** The two formats of the event log (TCG PC Client Platform Firmware Profile 1.05, 10.2). */
import { ascii, concat, le, padded } from "../../efi/bytes.ts";
import { BANK_NAMES, BANKS, type Digests } from "../../protocols/tpm.ts";

export const EventType = {
  NO_ACTION: 0x03,
  SEPARATOR: 0x04,
  S_CRTM_VERSION: 0x08,
  EFI_VARIABLE_DRIVER_CONFIG: 0x8000_0001,
  EFI_VARIABLE_BOOT: 0x8000_0002,
  EFI_BOOT_SERVICES_APPLICATION: 0x8000_0003,
  EFI_ACTION: 0x8000_0007,
  EFI_PLATFORM_FIRMWARE_BLOB: 0x8000_0008,
} as const;

export type LogFormat = "sha1" | "crypto-agile";

export interface LogEvent {
  readonly pcr: number;
  readonly kind: keyof typeof EventType;
  readonly data: Uint8Array;
}

export function encodeEvent(format: LogFormat, { pcr, kind, data }: LogEvent, digests: Digests): Uint8Array {
  const tagged = BANK_NAMES.map((bank) => concat(le(2, BANKS[bank].algorithm), digests[bank]));
  const hashes = format === "sha1" ? digests.sha1 : concat(le(4, tagged.length), ...tagged);
  return concat(le(4, pcr), le(4, EventType[kind]), hashes, le(4, data.length), data);
}

/** The first entry of a crypto-agile log. It is in the SHA-1 format, and names the banks of those that follow. */
export function specIdEvent(): Uint8Array {
  const banks = BANK_NAMES.map((bank) => concat(le(2, BANKS[bank].algorithm), le(2, BANKS[bank].size)));
  const [minor, major, errata, uintnSize] = [0, 2, 0, 2];
  const data = concat(
    padded(ascii("Spec ID Event03"), 20),
    Uint8Array.of(minor, major, errata, uintnSize),
    le(4, banks.length),
    ...banks,
    le(1, 0),
  );
  return encodeEvent(
    "sha1",
    { pcr: 0, kind: "NO_ACTION", data },
    { sha1: new Uint8Array(20), sha256: new Uint8Array() },
  );
}

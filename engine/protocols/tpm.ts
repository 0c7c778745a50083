/** The two TPM 2.0 commands that read and extend a PCR (TPM 2.0 Library, part 3, 22.2 and 22.4). */
import { be, concat, le } from "../efi/bytes.ts";
import type { HashName } from "../efi/crypto.ts";

export const PCR_COUNT = 24;
/** The first so many are the firmware's, and the rest the OS's. */
export const FIRMWARE_PCRS = 8;

export const BANKS: Readonly<Record<HashName, { readonly algorithm: number; readonly size: number }>> = {
  sha1: { algorithm: 0x04, size: 20 },
  sha256: { algorithm: 0x0b, size: 32 },
};

export const BANK_NAMES = Object.keys(BANKS) as readonly HashName[];

export type Digests = Readonly<Record<HashName, Uint8Array>>;

export const TPM_HEADER_SIZE = 10;
export const Tag = { noSessions: 0x8001, sessions: 0x8002 } as const;
export const TpmCommand = { PCR_Read: 0x17e, PCR_Extend: 0x182 } as const;
export const TpmResult = {
  SUCCESS: 0,
  BAD_TAG: 0x1e,
  HASH: 0x83,
  VALUE: 0x84,
  INSUFFICIENT: 0x9a,
  AUTH_MISSING: 0x125,
  COMMAND_SIZE: 0x142,
  COMMAND_CODE: 0x143,
  LOCALITY: 0x907,
} as const;

/** The password session, with no password. */
const EMPTY_AUTHORIZATION = concat(be(4, 0x4000_0009), new Uint8Array(5));

/** A command or a response, which differ only in what `code` means. */
export function tpmMessage(tag: number, code: number, ...parts: readonly Uint8Array[]): Uint8Array {
  const body = concat(...parts);
  return concat(be(2, tag), be(4, TPM_HEADER_SIZE + body.length), be(4, code), body);
}

export function pcrExtend(pcr: number, digests: Digests): Uint8Array {
  const list = BANK_NAMES.map((bank) => concat(be(2, BANKS[bank].algorithm), digests[bank]));
  return tpmMessage(
    Tag.sessions,
    TpmCommand.PCR_Extend,
    be(4, pcr),
    be(4, EMPTY_AUTHORIZATION.length),
    EMPTY_AUTHORIZATION,
    be(4, list.length),
    ...list,
  );
}

export function pcrRead(bank: HashName, pcr: number): Uint8Array {
  return tpmMessage(
    Tag.noSessions,
    TpmCommand.PCR_Read,
    be(4, 1),
    be(2, BANKS[bank].algorithm),
    be(1, 3),
    le(3, 1 << pcr),
  );
}

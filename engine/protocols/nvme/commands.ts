/** NVMe commands as their 64-byte submission queue entries. */
import { layout, le, NO_BYTES, readLe } from "../../efi/bytes.ts";

export const NvmeAdmin = { IDENTIFY: 0x06, FORMAT_NVM: 0x80, SECURITY_SEND: 0x81, SECURITY_RECEIVE: 0x82 } as const;
export const NvmeIo = { FLUSH: 0x00, WRITE: 0x01, READ: 0x02 } as const;

/** The status code type in the high byte, the code in the low one. */
export const NvmeStatus = {
  SUCCESS: 0x000,
  INVALID_OPCODE: 0x001,
  INVALID_FIELD: 0x002,
  DATA_TRANSFER_ERROR: 0x004,
  INVALID_NAMESPACE: 0x00b,
  COMMAND_SEQUENCE_ERROR: 0x00c,
  LBA_OUT_OF_RANGE: 0x080,
  INVALID_FORMAT: 0x10a,
  ACCESS_DENIED: 0x286,
} as const;

/** What Identify is asked for. */
export const Cns = { namespace: 0, controller: 1, activeNamespaces: 2, namespaceIds: 3 } as const;

/** Format NVM's Secure Erase Settings, in bits 11:9 of dword 10. */
export const SecureErase = { none: 0, userData: 1, cryptographic: 2 } as const;
export const SECURE_ERASE_SHIFT = 9;

export const NVME_ENTRY_SIZE = 64;
export const NSID_DWORD = 1;
export const ALL_NAMESPACES = 0xffff_ffff;

export interface NvmeCommand {
  readonly queue: "admin" | "io";
  readonly entry: Uint8Array;
  /** What the host writes. */
  readonly data?: Uint8Array;
}

export interface NvmeResult {
  readonly status: number;
  /** What the host reads. */
  readonly data: Uint8Array;
}

export function nvmeResult(status: number, data: Uint8Array = NO_BYTES): NvmeResult {
  return { status, data };
}

export function nvmeCommand(
  queue: NvmeCommand["queue"],
  opcode: number,
  dwords: Readonly<Record<number, number>>,
  data?: Uint8Array,
): NvmeCommand {
  const fields = Object.entries({ ...dwords, 0: opcode }).map(([index, value]) => [Number(index) * 4, le(4, value)]);
  return { queue, entry: layout(NVME_ENTRY_SIZE, Object.fromEntries(fields)), data };
}

export function dword({ entry }: NvmeCommand, index: number): number {
  return readLe(entry, index * 4, 4);
}

export function opcodeOf({ entry }: NvmeCommand): number {
  return readLe(entry, 0, 1);
}

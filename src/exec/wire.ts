/**
 * What crosses a drive's socket; native/exchange.c is the other end. A connection carries one request and one reply,
 * each a header of 32-bit little-endian numbers and then the bytes that they count:
 *
 *     request   command set, command length, write length, read length;  command, data
 *     reply     status, result, sense length, data length;               sense, data
 *
 * A command of the block set is three 64-bit numbers: operation, offset and length. Its status is an errno value, and
 * unless it reads, its data is the number of bytes that it covered.
 */
import { concat, le, NO_BYTES, readLe } from "../../engine/efi/bytes.ts";
import { NVME_ENTRY_SIZE } from "../../engine/protocols/nvme/commands.ts";
import { MIB } from "../files/text.ts";

const COMMAND_SETS = ["scsi", "admin", "io", "block"] as const;
const HEADER_SIZE = 16;

export const MAX_REQUEST_SIZE: number = HEADER_SIZE + NVME_ENTRY_SIZE + 32 * MIB;

export interface Request {
  /** SCSI, one of NVMe's queues, or a request to a block device. */
  readonly set: (typeof COMMAND_SETS)[number];
  readonly command: Uint8Array;
  readonly data?: Uint8Array;
  /** The room in the tool's buffer. */
  readonly readLength: number;
}

export interface Reply {
  readonly status: number;
  readonly dword0?: number;
  readonly sense?: Uint8Array;
  readonly data: Uint8Array;
}

/** Undefined unless it is whole, so that a tool that is killed while it sends has sent nothing. */
export function decodeRequest(bytes: Uint8Array): Request | undefined {
  const field = (index: number): number => readLe(bytes, index * 4, 4);
  const set = COMMAND_SETS[field(0)];
  const dataStart = HEADER_SIZE + field(1);
  if (!set || field(1) > NVME_ENTRY_SIZE || bytes.length !== dataStart + field(2)) return undefined;
  return {
    set,
    command: bytes.subarray(HEADER_SIZE, dataStart),
    data: field(2) > 0 ? bytes.subarray(dataStart) : undefined,
    readLength: field(3),
  };
}

export function encodeReply(
  { status, dword0 = 0, sense = NO_BYTES, data }: Reply,
  { readLength }: Request,
): Uint8Array {
  const fitting = data.subarray(0, readLength);
  return concat(le(4, status), le(4, dword0), le(4, sense.length), le(4, fitting.length), sense, fitting);
}

/** edk2's variable store: a firmware volume with a header of its own, then variables appended one after another. */
import { alignUp, concat, fromUcs2, hex, layout, le, NO_BYTES, padded, readLe, ucs2 } from "../../efi/bytes.ts";
import { crc32 } from "../../efi/crypto.ts";
import { type Guid, guidBytes, readGuid } from "../../efi/guid.ts";
import { InputError } from "../../efi/input-error.ts";
import { decodeVolumeHeader, encodeVolumeHeader, VOLUME_HEADER_SIZE } from "../../protocols/firmware-volume.ts";
import type { Variable } from "../variables.ts";
import { ERASED, FLASH_BLOCK_SIZE } from "./chip.ts";

const NV_DATA_VOLUME: Guid = "fff12b8d-7696-4c8b-a985-2747075b4f50";
const AUTHENTICATED_STORE: Guid = "aaf32c78-947b-439a-a180-2e144ec37792";
const PLAIN_STORE: Guid = "ddcf3616-3275-4164-98b6-fe85707ffe7d";
const WORKING_BLOCK: Guid = "9e58292b-7c68-497d-a0ce-6500fd9f1b95";

/** The layout of OVMF's 128 KiB store, so that our flash is a file which that firmware can boot with. */
export const FLASH_SIZE = 0x20000;
export const STORE_SIZE = 0xe000;
export const SPARE_START = 0x10000;
const WORKING_START = 0xf000;

/** Readable, writable and locked so; memory-mapped, and erased to ones. */
export const VOLUME_ATTRIBUTES = 0x0004_feff;

const STORE_HEADER_SIZE = 28;
const [FORMATTED, HEALTHY] = [0x5a, 0xfe];
const START_ID = 0x55aa;
const AUTHENTICATED_HEADER_SIZE = 60;
const PLAIN_HEADER_SIZE = 32;
export const STATE_OFFSET = 2;

/** Each step of a record's life clears more bits of one byte, so no step needs an erase. */
export const State = { headerValid: 0x7f, added: 0x3f, beingReplaced: 0x3e, deleted: 0x3c } as const;

export interface StoredRecord extends Variable {
  readonly address: number;
  readonly state: number;
  /** The whole record. */
  readonly bytes: Uint8Array;
}

export interface StoreContent {
  /** Those that were written to the end and have not been deleted. */
  readonly records: readonly StoredRecord[];
  /** The record in force for each variable. */
  readonly variables: readonly StoredRecord[];
  /** Where the next record would go. */
  readonly free: number;
}

export const EMPTY_STORE: Uint8Array = concat(
  encodeVolumeHeader(NV_DATA_VOLUME, VOLUME_ATTRIBUTES, FLASH_BLOCK_SIZE, FLASH_SIZE / FLASH_BLOCK_SIZE),
  layout(STORE_HEADER_SIZE, {
    0: guidBytes(AUTHENTICATED_STORE),
    16: le(4, STORE_SIZE - VOLUME_HEADER_SIZE),
    20: [FORMATTED, HEALTHY],
  }),
);

/** The header of edk2's log of fault-tolerant writes. Its checksum is taken while it and the flags are still erased. */
function workingBlockHeader(): Uint8Array {
  const header = concat(guidBytes(WORKING_BLOCK), padded(NO_BYTES, 8, ERASED), le(8, FLASH_BLOCK_SIZE - 32));
  header.set([...le(4, crc32(header)), 0xfe], 16);
  return header;
}

/** A whole flash that holds these records. */
export function flashImage(records: readonly Uint8Array[] = []): Uint8Array {
  const store = concat(EMPTY_STORE, ...records);
  if (store.length > STORE_SIZE)
    throw new InputError(`the variables need ${store.length} bytes, and a store holds ${STORE_SIZE}`);
  const image = padded(store, FLASH_SIZE, ERASED);
  image.set(workingBlockHeader(), WORKING_START);
  return image;
}

export function encodeRecord(
  { name, guid, attributes, data }: Variable,
  state: number,
): { header: Uint8Array; body: Uint8Array } {
  const nameBytes = ucs2(name);
  const header = layout(AUTHENTICATED_HEADER_SIZE, {
    0: le(2, START_ID),
    [STATE_OFFSET]: [state],
    4: le(4, attributes),
    36: le(4, nameBytes.length),
    40: le(4, data.length),
    44: guidBytes(guid),
  });
  return { header, body: padded(concat(nameBytes, data), alignUp(nameBytes.length + data.length, 4), ERASED) };
}

/** The record as it stands in a fresh store. One that is in our format already keeps its time stamp. */
export function freshRecord(variable: Variable | StoredRecord): Uint8Array {
  const { header, body } = encodeRecord(variable, State.added);
  const kept = "bytes" in variable && variable.bytes.length === header.length + body.length;
  if (kept) header.set(variable.bytes.subarray(8, 36), 8);
  return concat(header, body);
}

function locateStore(image: Uint8Array): { start: number; end: number; headerSize: number } {
  const volume = decodeVolumeHeader(image);
  if (!volume) throw new InputError("this is no variable store: it does not start with a sound firmware volume header");
  if (volume.fileSystem !== NV_DATA_VOLUME)
    throw new InputError("this firmware volume holds no variables; it may be firmware code");
  const at = volume.headerLength;
  const headerSize = { [AUTHENTICATED_STORE]: AUTHENTICATED_HEADER_SIZE, [PLAIN_STORE]: PLAIN_HEADER_SIZE }[
    readGuid(image, at)
  ];
  if (!headerSize || image[at + 20] !== FORMATTED)
    throw new InputError("the variable store's header is damaged, or of an unknown kind");
  const end = at + readLe(image, at + 16, 4);
  if (end > image.length)
    throw new InputError(`the variable store is cut short: it needs ${end} bytes and has ${image.length}`);
  return { start: alignUp(at + STORE_HEADER_SIZE, 4), end, headerSize };
}

/** Throws an InputError for what is no store. A record that a power cut left unfinished is no fault. */
export function readStore(image: Uint8Array): StoreContent {
  const { start, end, headerSize } = locateStore(image);
  const records: StoredRecord[] = [];
  let at = start;
  while (at + headerSize <= end && readLe(image, at, 2) === START_ID) {
    const state = readLe(image, at + STATE_OFFSET, 1);
    const nameAt = at + headerSize;
    const dataAt = nameAt + readLe(image, nameAt - 24, 4);
    const dataEnd = dataAt + readLe(image, nameAt - 20, 4);
    if (dataEnd > end && state === ERASED) break;
    if (dataEnd > end) throw new InputError(`the variable at offset 0x${hex(at)} runs past the end of the store`);
    if (state === State.added || state === State.beingReplaced) {
      records.push({
        name: fromUcs2(image.subarray(nameAt, dataAt)),
        guid: readGuid(image, nameAt - 16),
        attributes: readLe(image, at + 4, 4),
        data: image.slice(dataAt, dataEnd),
        address: at,
        state,
        bytes: image.slice(at, alignUp(dataEnd, 4)),
      });
    }
    at = alignUp(dataEnd, 4);
  }
  // A record that was being replaced counts only if its replacement never got as far as being added.
  const inForce = new Map<string, StoredRecord>();
  for (const record of records) {
    const key = record.guid + record.name;
    if (inForce.get(key)?.state !== State.added) inForce.set(key, record);
  }
  return { records, variables: [...inForce.values()], free: at };
}

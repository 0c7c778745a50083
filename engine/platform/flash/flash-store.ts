/** Non-volatile variables, written so that a power cut at any moment leaves each with its old value or its new one. */
import { ascii, concat, equalBytes, le, padded } from "../../efi/bytes.ts";
import { crc32 } from "../../efi/crypto.ts";
import type { Status } from "../../efi/status.ts";
import { sameVariable, type Variable, type VariableStore } from "../variables.ts";
import { type FlashBlocks, Fvb } from "./blocks.ts";
import { ERASED, FLASH_BLOCK_SIZE, type FlashChip, programmedPart } from "./chip.ts";
import {
  EMPTY_STORE,
  encodeRecord,
  freshRecord,
  readStore,
  SPARE_START,
  STATE_OFFSET,
  STORE_SIZE,
  State,
  type StoreContent,
} from "./store-format.ts";

/** Header, name and data together. */
const MAX_VARIABLE_SIZE = 0x2000;

const STORE_BLOCKS = STORE_SIZE / FLASH_BLOCK_SIZE;
/** Behind the spare copy. It is written once the copy is whole, and cleared once the store is. */
const SEAL_ADDRESS = SPARE_START + STORE_SIZE;

function sealFor(copy: Uint8Array): Uint8Array {
  return concat(le(4, crc32(copy)), ascii("COPY"));
}

/** The spare copy, if a reclaim was cut off while it was the only whole one. */
function sealedCopy(image: Uint8Array): Uint8Array | undefined {
  const copy = image.subarray(SPARE_START, SEAL_ADDRESS);
  const seal = image.subarray(SEAL_ADDRESS, SEAL_ADDRESS + 8);
  return programmedPart(seal).length > 0 && equalBytes(seal, sealFor(copy)) ? copy : undefined;
}

/** What the next boot will find in a flash image. */
export function readFlash(image: Uint8Array): StoreContent {
  return readStore(sealedCopy(image) ?? image);
}

const READ = new WeakMap<FlashChip, { revision: number; content: StoreContent }>();

export function contentOf(chip: FlashChip): StoreContent {
  const known = READ.get(chip);
  const read = known?.revision === chip.revision ? known : { revision: chip.revision, content: readFlash(chip.bytes) };
  READ.set(chip, read);
  return read.content;
}

export class FlashStore implements VariableStore {
  constructor(private readonly blocks: FlashBlocks) {
    const copy = sealedCopy(blocks.chip.bytes);
    if (copy) this.#copyBack(copy.slice());
  }

  list(): readonly Variable[] {
    return contentOf(this.blocks.chip).variables;
  }

  write(variable: Variable): Status {
    const { records, variables, free } = contentOf(this.blocks.chip);
    const current = variables.find((other) => sameVariable(other, variable));
    const { header, body } = encodeRecord(variable, ERASED);
    const size = header.length + body.length;
    if (size > MAX_VARIABLE_SIZE) return "INVALID_PARAMETER";
    if (current && equalBytes(current.data, variable.data)) return "SUCCESS";
    if (!(this.blocks.attributes & Fvb.WRITE_STATUS)) return "WRITE_PROTECTED";

    // What an earlier power cut left behind must not come back to life when the current record goes.
    for (const stale of records)
      if (stale !== current && sameVariable(stale, variable)) this.#mark(stale.address, State.deleted);
    if (variable.data.length > 0) {
      const unused = this.blocks.chip.bytes.subarray(free, STORE_SIZE);
      if (size > unused.length || programmedPart(unused.subarray(0, size + header.length)).length > 0) {
        return this.#reclaim([...variables.filter((other) => other !== current), variable]);
      }
      if (current) this.#mark(current.address, State.beingReplaced);
      this.#program(free, header);
      this.#mark(free, State.headerValid);
      this.#program(free + header.length, body);
      this.#mark(free, State.added);
    }
    if (current) this.#mark(current.address, State.deleted);
    return "SUCCESS";
  }

  /** Rewrites the store with just these variables, by way of the spare area. */
  #reclaim(variables: readonly Variable[]): Status {
    const store = concat(EMPTY_STORE, ...variables.map(freshRecord));
    if (store.length > STORE_SIZE) return "OUT_OF_RESOURCES";
    const copy = padded(store, STORE_SIZE, ERASED);
    this.#eraseSpare();
    this.#program(SPARE_START, store);
    this.#program(SEAL_ADDRESS, sealFor(copy));
    this.#copyBack(copy);
    return "SUCCESS";
  }

  #copyBack(copy: Uint8Array): void {
    this.blocks.erase(0, STORE_BLOCKS);
    this.#program(0, programmedPart(copy));
    this.#program(SEAL_ADDRESS, new Uint8Array(8));
    // The copy holds password hashes that may since have been removed.
    this.#eraseSpare();
  }

  #eraseSpare(): void {
    this.blocks.erase(SPARE_START / FLASH_BLOCK_SIZE, STORE_BLOCKS + 1);
  }

  #mark(address: number, state: number): void {
    this.#program(address + STATE_OFFSET, Uint8Array.of(state));
  }

  #program(address: number, data: Uint8Array): void {
    for (let done = 0; done < data.length; ) {
      const at = address + done;
      const { status, written } = this.blocks.write(
        Math.floor(at / FLASH_BLOCK_SIZE),
        at % FLASH_BLOCK_SIZE,
        data.subarray(done),
      );
      if (written === 0) throw new Error(`the flash refused a write: ${status}`);
      done += written;
    }
  }
}

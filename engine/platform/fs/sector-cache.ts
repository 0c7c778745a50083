import { chunks, padded } from "../../efi/bytes.ts";
import { SECTOR_SIZE } from "../../protocols/sectors.ts";
import { type Blocks, readSectors, writeSectors } from "./blocks.ts";

/**
 * Reads and writes lists of sectors, with one command for each run of neighbours and none for a sector seen before.
 * Writes go straight through, so there is nothing to flush and a mount can simply be dropped.
 */
export class SectorCache {
  readonly #blocks: Blocks;
  readonly #known = new Map<number, Uint8Array>();

  constructor(blocks: Blocks) {
    this.#blocks = blocks;
  }

  /** The result is the caller's own copy. */
  read(lbas: readonly number[]): Uint8Array {
    for (const { start, count } of runs(lbas.filter((lba) => !this.#known.has(lba)))) {
      this.#remember(start, readSectors(this.#blocks, start, count));
    }
    const data = new Uint8Array(lbas.length * SECTOR_SIZE);
    for (const [i, lba] of lbas.entries()) data.set(this.#known.get(lba) ?? [], i * SECTOR_SIZE);
    return data;
  }

  /** Zeros fill the sectors that `data` does not. */
  write(lbas: readonly number[], data: Uint8Array): void {
    // A refused write may have been done in part, which leaves these sectors unknown.
    for (const lba of lbas) this.#known.delete(lba);
    for (const { start, count, index } of runs(lbas)) {
      const part = padded(data.subarray(index * SECTOR_SIZE), count * SECTOR_SIZE);
      writeSectors(this.#blocks, start, part);
      this.#remember(start, part);
    }
  }

  #remember(start: number, data: Uint8Array): void {
    for (const [i, sector] of chunks(data, SECTOR_SIZE).entries()) this.#known.set(start + i, sector);
  }
}

export function range(start: number, count: number): number[] {
  return Array.from({ length: count }, (_, i) => start + i);
}

interface Run {
  /** Where in the list the run begins. */
  readonly index: number;
  readonly start: number;
  count: number;
}

function runs(lbas: readonly number[]): Run[] {
  const found: Run[] = [];
  for (const [index, lba] of lbas.entries()) {
    const last = found.at(-1);
    if (last && last.start + last.count === lba) last.count++;
    else found.push({ index, start: lba, count: 1 });
  }
  return found;
}

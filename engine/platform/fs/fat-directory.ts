import { chunks, concat, NO_BYTES } from "../../efi/bytes.ts";
import { SECTOR_SIZE, sectorsFor } from "./blocks.ts";
import { FsError } from "./error.ts";
import {
  type Content,
  decodeEntries,
  deletedSlots,
  type Entry,
  entrySlots,
  isDeleted,
  isEnd,
  repointedSlots,
} from "./fat-entry.ts";
import { type Geometry, SLOT_SIZE } from "./fat-geometry.ts";
import { dotted, sameName, shortNameFor } from "./fat-names.ts";
import type { FatTable } from "./fat-table.ts";
import { range, type SectorCache } from "./sector-cache.ts";

/** The root of a FAT16 volume has no chain, only a fixed area, and ".." names it by this number. */
export const ROOT_CLUSTER = 0;
const MAX_SLOTS = 65536;
const NOTHING: Content = { directory: false, cluster: 0, size: 0 };

export interface Volume {
  readonly geometry: Geometry;
  readonly cache: SectorCache;
  readonly table: FatTable;
}

/** A directory as it was when opened, good for one change. */
export class FatDirectory {
  readonly cluster: number;
  readonly entries: readonly Entry[];
  readonly #volume: Volume;
  readonly #chain: number[];
  /** Those before the end mark, deleted ones included. */
  readonly #slots: readonly Uint8Array[];

  constructor(volume: Volume, cluster: number) {
    const { table, geometry } = volume;
    this.cluster = cluster;
    this.#volume = volume;
    this.#chain = cluster === ROOT_CLUSTER ? [] : table.chain(cluster, table.clustersFor(MAX_SLOTS * SLOT_SIZE));
    this.#slots = this.#readSlots();
    this.entries = decodeEntries(this.#slots);

    const wild = (entry: Entry): boolean =>
      entry.directory ? entry.cluster === ROOT_CLUSTER : table.clustersFor(entry.size) > geometry.clusters;
    if (this.entries.some(wild)) throw new FsError("VOLUME_CORRUPTED");
  }

  get chain(): readonly number[] {
    return this.#chain;
  }

  /** A short name such as LONGNA~1.TXT finds its file too. */
  find(name: string): Entry | undefined {
    return this.entries.find((entry) => sameName(entry.name, name) || sameName(dotted(entry.shortName), name));
  }

  /** Calls `store` only once the name is known to be good and to have room, so that no stored data is orphaned. */
  add(name: string, store: () => Content): void {
    const shortName = shortNameFor(name, new Set(this.entries.map((entry) => entry.shortName)));
    const count = entrySlots(name, shortName, NOTHING).length;
    const index = this.#findGap(count);
    const end = index + count;
    if (end > this.#capacity()) this.#grow(end);

    const slots = entrySlots(name, shortName, store());
    // Whatever lay behind the old end mark must stay hidden.
    if (end > this.#slots.length && end < this.#capacity()) slots.push(new Uint8Array(SLOT_SIZE));
    this.#writeSlots(index, slots);
  }

  repoint(entry: Entry, content: Content): void {
    this.#writeSlots(entry.index, repointedSlots(entry, content));
  }

  remove(entry: Entry): void {
    this.#writeSlots(entry.index, deletedSlots(entry));
  }

  #sectors(): number[] {
    const { geometry, table } = this.#volume;
    if (this.cluster !== ROOT_CLUSTER) return table.sectorsOf(this.#chain);
    return range(geometry.rootStart, geometry.dataStart - geometry.rootStart);
  }

  #capacity(): number {
    if (this.cluster === ROOT_CLUSTER) return this.#volume.geometry.rootSlots;
    return (this.#sectors().length * SECTOR_SIZE) / SLOT_SIZE;
  }

  /** Most directories end in their first sector. Doubling keeps the commands few for those that do not. */
  #readSlots(): Uint8Array[] {
    const sectors = this.#sectors();
    for (let count = 1; ; count *= 2) {
      const slots = chunks(this.#volume.cache.read(sectors.slice(0, count)), SLOT_SIZE).slice(0, this.#capacity());
      const end = slots.findIndex(isEnd);
      if (end >= 0) return slots.slice(0, end);
      if (count >= sectors.length) return slots;
    }
  }

  /** The first `count` free slots in a row, which may reach past the directory's present end. */
  #findGap(count: number): number {
    let start = 0;
    for (const [index, slot] of this.#slots.entries()) {
      if (index - start === count) break;
      if (!isDeleted(slot)) start = index + 1;
    }
    return start;
  }

  #grow(slots: number): void {
    if (this.cluster === ROOT_CLUSTER || slots > MAX_SLOTS) throw new FsError("VOLUME_FULL");
    const { cache, table } = this.#volume;
    const added = table.choose(table.clustersFor(slots * SLOT_SIZE) - this.#chain.length);
    cache.write(table.sectorsOf(added), NO_BYTES);
    table.link([...this.#chain.slice(-1), ...added]);
    this.#chain.push(...added);
  }

  #writeSlots(index: number, slots: readonly Uint8Array[]): void {
    const { cache } = this.#volume;
    const from = index * SLOT_SIZE;
    const to = from + slots.length * SLOT_SIZE;
    const lbas = this.#sectors().slice(Math.floor(from / SECTOR_SIZE), sectorsFor(to));
    const data = cache.read(lbas);
    data.set(concat(...slots), from % SECTOR_SIZE);
    cache.write(lbas, data);
  }
}

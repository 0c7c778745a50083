import { chunks, concat, NO_BYTES } from "../../efi/bytes.ts";
import { SECTOR_SIZE } from "../../protocols/sectors.ts";
import { sectorsFor } from "./blocks.ts";
import { FsError } from "./error.ts";
import {
  type Content,
  decodeEntries,
  deletedSlots,
  dotSlots,
  type Entry,
  entrySlots,
  isDeleted,
  isEnd,
  repointedSlots,
} from "./fat-entry.ts";
import { type Geometry, SLOT_SIZE } from "./fat-geometry.ts";
import { dotted, ShortNames, sameName } from "./fat-names.ts";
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

function keysOf({ name, shortName }: Entry): Set<string> {
  return new Set([name, dotted(shortName)].map((each) => each.toUpperCase()));
}

/** An open directory. It follows its own changes, so that each costs the same however full the directory is. */
export class FatDirectory {
  readonly cluster: number;
  readonly #volume: Volume;
  readonly #chain: number[];
  /** Those before the end mark, deleted ones included. */
  readonly #slots: Uint8Array[];
  /** No slot before this one is deleted. */
  #firstGap = 0;
  readonly #entries = new Set<Entry>();
  /** By the long and by the short name, in capitals. A damaged directory may have several of one name. */
  readonly #named = new Map<string, Entry[]>();
  readonly #shortNames = new ShortNames(
    (shortName) =>
      this.#named.get(dotted(shortName).toUpperCase())?.some((entry) => entry.shortName === shortName) ?? false,
  );

  constructor(volume: Volume, cluster: number) {
    const { table, geometry } = volume;
    this.cluster = cluster;
    this.#volume = volume;
    this.#chain = cluster === ROOT_CLUSTER ? [] : table.chain(cluster, table.clustersFor(MAX_SLOTS * SLOT_SIZE));
    this.#slots = this.#readSlots();
    const entries = decodeEntries(this.#slots);

    const wild = (entry: Entry): boolean =>
      entry.directory ? entry.cluster === ROOT_CLUSTER : table.clustersFor(entry.size) > geometry.clusters;
    if (entries.some(wild)) throw new FsError("VOLUME_CORRUPTED");
    for (const entry of entries) this.#remember(entry);
  }

  get chain(): readonly number[] {
    return this.#chain;
  }

  get entries(): Entry[] {
    return [...this.#entries].sort((a, b) => a.index - b.index);
  }

  /** A short name such as LONGNA~1.TXT finds its file too. */
  find(name: string): Entry | undefined {
    const candidates = this.#named.get(name.toUpperCase());
    return candidates?.find((entry) => sameName(entry.name, name) || sameName(dotted(entry.shortName), name));
  }

  /** Calls `store` only once the name is known to be good and to have room, so that no stored data is orphaned. */
  add(name: string, store: () => Content): void {
    const shortName = this.#shortNames.for(name);
    const count = entrySlots(name, shortName, NOTHING).length;
    const index = this.#findGap(count);
    const end = index + count;
    if (end > this.#capacity()) this.#grow(end);

    // Whatever lay behind the old end mark must stay hidden.
    const endMark = end > this.#slots.length && end < this.#capacity();
    this.#put(index, entrySlots(name, shortName, store()), endMark);
  }

  repoint(entry: Entry, content: Content): void {
    this.#forget(entry);
    this.#put(entry.index, repointedSlots(entry, content));
  }

  remove(entry: Entry): void {
    this.#forget(entry);
    this.#put(entry.index, deletedSlots(entry));
    this.#firstGap = Math.min(this.#firstGap, entry.index);
    this.#shortNames.freed();
  }

  /** Points its ".." at the directory that it has been moved to. */
  reparent(parent: number): void {
    this.#put(0, chunks(dotSlots(this.cluster, parent), SLOT_SIZE));
  }

  #remember(entry: Entry): void {
    this.#entries.add(entry);
    for (const key of keysOf(entry)) {
      const others = this.#named.get(key);
      if (others) others.push(entry);
      else this.#named.set(key, [entry]);
    }
  }

  #forget(entry: Entry): void {
    this.#entries.delete(entry);
    for (const key of keysOf(entry)) this.#named.set(key, this.#named.get(key)?.filter((each) => each !== entry) ?? []);
  }

  #put(index: number, slots: readonly Uint8Array[], endMark = false): void {
    this.#writeSlots(index, endMark ? [...slots, new Uint8Array(SLOT_SIZE)] : slots);
    this.#slots.splice(index, slots.length, ...slots);
    for (const entry of decodeEntries(slots)) this.#remember({ ...entry, index: index + entry.index });
  }

  /** Those from `from` up to `to`, counted from the directory's start. */
  #sectors(from: number, to: number): number[] {
    const { geometry, table } = this.#volume;
    if (this.cluster === ROOT_CLUSTER) return range(geometry.rootStart + from, to - from);
    const { clusterSectors } = geometry;
    const clusters = this.#chain.slice(Math.floor(from / clusterSectors), Math.ceil(to / clusterSectors));
    return table
      .sectorsOf(clusters)
      .slice(from % clusterSectors)
      .slice(0, to - from);
  }

  #capacity(): number {
    if (this.cluster === ROOT_CLUSTER) return this.#volume.geometry.rootSlots;
    return (this.#chain.length * this.#volume.geometry.clusterSectors * SECTOR_SIZE) / SLOT_SIZE;
  }

  /** Most directories end in their first sector. Doubling keeps the commands few for those that do not. */
  #readSlots(): Uint8Array[] {
    const sectors = this.#sectors(0, sectorsFor(this.#capacity() * SLOT_SIZE));
    for (let count = 1; ; count *= 2) {
      const slots = chunks(this.#volume.cache.read(sectors.slice(0, count)), SLOT_SIZE).slice(0, this.#capacity());
      const end = slots.findIndex(isEnd);
      if (end >= 0) return slots.slice(0, end);
      if (count >= sectors.length) return slots;
    }
  }

  /** The first `count` free slots in a row, which may reach past the directory's present end. */
  #findGap(count: number): number {
    const slots = this.#slots;
    const isFree = (index: number): boolean => index >= slots.length || isDeleted(slots[index] as Uint8Array);
    while (!isFree(this.#firstGap)) this.#firstGap++;
    let start = this.#firstGap;
    for (let index = start; index - start < count; index++) if (!isFree(index)) start = index + 1;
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
    const lbas = this.#sectors(Math.floor(from / SECTOR_SIZE), sectorsFor(to));
    const data = cache.read(lbas);
    data.set(concat(...slots), from % SECTOR_SIZE);
    cache.write(lbas, data);
  }
}

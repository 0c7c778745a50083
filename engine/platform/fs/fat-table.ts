/** The file allocation table: for each cluster, a link to the next one of its file. */

import { dataView } from "../../efi/bytes.ts";
import { SECTOR_SIZE } from "../../protocols/sectors.ts";
import { FsError } from "./error.ts";
import { FIRST_CLUSTER, type Geometry, LINK_SIZE } from "./fat-geometry.ts";
import { range, type SectorCache } from "./sector-cache.ts";

const FREE = 0;
const BAD_CLUSTER = 0xfff7;
const END_OF_CHAIN = 0xffff;
/** Any link from here up ends a chain. */
const MIN_END_OF_CHAIN = 0xfff8;
const SECTOR_LINKS = SECTOR_SIZE / LINK_SIZE;

export class FatTable {
  readonly #cache: SectorCache;
  readonly #geometry: Geometry;
  /** No cluster before this one is free. */
  #firstFree = FIRST_CLUSTER;

  constructor(cache: SectorCache, geometry: Geometry) {
    this.#cache = cache;
    this.#geometry = geometry;
  }

  clustersFor(bytes: number): number {
    return Math.ceil(bytes / (this.#geometry.clusterSectors * SECTOR_SIZE));
  }

  sectorsOf(clusters: readonly number[]): number[] {
    const { dataStart, clusterSectors } = this.#geometry;
    return clusters.flatMap((cluster) => range(dataStart + (cluster - FIRST_CLUSTER) * clusterSectors, clusterSectors));
  }

  /** A chain of more than `limit` clusters is damaged, and so is one that loops. */
  chain(first: number, limit: number): number[] {
    const linkOf = this.#reader();
    const chain = new Set<number>();
    let cluster = first;
    do {
      if (!this.#exists(cluster) || chain.has(cluster) || chain.size === limit) throw new FsError("VOLUME_CORRUPTED");
      chain.add(cluster);
      cluster = linkOf(cluster);
    } while (cluster < MIN_END_OF_CHAIN);
    return [...chain];
  }

  /** Chooses `count` clusters without yet taking them: free ones, and from `spare` only when those run out. */
  choose(count: number, spare: readonly number[] = []): number[] {
    const linkOf = this.#reader();
    const free: number[] = [];
    for (let cluster = this.#firstFree; free.length < count && this.#exists(cluster); cluster++) {
      const link = linkOf(cluster);
      if (link === FREE) free.push(cluster);
      // Noise has hardly a free link in it, and would otherwise pass for a full volume.
      else if (link < BAD_CLUSTER && !this.#exists(link)) throw new FsError("VOLUME_CORRUPTED");
    }
    this.#firstFree = free[0] ?? this.#firstFree;
    if (free.length + spare.length < count) throw new FsError("VOLUME_FULL");
    return free.concat(spare).slice(0, count);
  }

  countFree(): number {
    const linkOf = this.#reader();
    return range(FIRST_CLUSTER, this.#geometry.clusters).filter((cluster) => linkOf(cluster) === FREE).length;
  }

  link(chain: readonly number[]): void {
    this.#update(chain, (i) => chain[i + 1] ?? END_OF_CHAIN);
  }

  release(clusters: readonly number[]): void {
    this.#firstFree = clusters.reduce((first, cluster) => Math.min(first, cluster), this.#firstFree);
    this.#update(clusters, () => FREE);
  }

  #exists(cluster: number): boolean {
    return cluster >= FIRST_CLUSTER && cluster < FIRST_CLUSTER + this.#geometry.clusters;
  }

  /** Looks links up, holding on to one sector since the next link is nearly always in it. */
  #reader(): (cluster: number) => number {
    let held: { sector: number; links: DataView } | undefined;
    return (cluster) => {
      const sector = sectorOf(cluster);
      if (held?.sector !== sector) held = { sector, links: dataView(this.#read([sector])) };
      return held.links.getUint16(offsetOf(cluster), true);
    };
  }

  #read(sectors: readonly number[]): Uint8Array {
    return this.#cache.read(sectors.map((sector) => this.#geometry.fatStart + sector));
  }

  #update(clusters: readonly number[], linkAt: (index: number) => number): void {
    const sectors = [...new Set(clusters.map(sectorOf))].sort((a, b) => a - b);
    const data = this.#read(sectors);
    const links = dataView(data);
    for (const [i, cluster] of clusters.entries()) {
      links.setUint16(sectors.indexOf(sectorOf(cluster)) * SECTOR_SIZE + offsetOf(cluster), linkAt(i), true);
    }

    const { fatStart, fatCount, fatSectors } = this.#geometry;
    for (let copy = 0; copy < fatCount; copy++) {
      const lbas = sectors.map((sector) => fatStart + copy * fatSectors + sector);
      this.#cache.write(lbas, data);
    }
  }
}

function sectorOf(cluster: number): number {
  return Math.floor(cluster / SECTOR_LINKS);
}

function offsetOf(cluster: number): number {
  return (cluster % SECTOR_LINKS) * LINK_SIZE;
}

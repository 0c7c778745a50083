/**
 * A mounted FAT16 volume. Data is written before the table, and the table before the entry that points to it, so a
 * drive that stops taking writes half-way is left with lost clusters rather than a file of rubbish.
 */
import { SECTOR_SIZE } from "../../protocols/sectors.ts";
import { type Blocks, readSectors, sectorsFor } from "./blocks.ts";
import { FsError } from "./error.ts";
import { FatDirectory, ROOT_CLUSTER, type Volume } from "./fat-directory.ts";
import { type Content, dotSlots, type Entry } from "./fat-entry.ts";
import { readGeometry, readLabel } from "./fat-geometry.ts";
import { FatTable } from "./fat-table.ts";
import type { FileInfo, FilePath, FullFileSystem } from "./file-system.ts";
import { SectorCache } from "./sector-cache.ts";

/** Undefined when the boot sector is not FAT16's. The mount remembers what it reads, so it must be the only writer. */
export function mountFat(volume: Blocks): FullFileSystem | undefined {
  const boot = readSectors(volume, 0, 1);
  const geometry = readGeometry(boot, volume.sectors);
  if (!geometry) return undefined;
  const cache = new SectorCache(volume);
  return new FatFileSystem(readLabel(boot), { geometry, cache, table: new FatTable(cache, geometry) });
}

/** Where a path's last name is, or would be. */
interface Place {
  readonly parent: FatDirectory;
  readonly name: string;
  readonly entry: Entry | undefined;
}

class FatFileSystem implements FullFileSystem {
  readonly label: string;
  readonly #volume: Volume;
  /** By first cluster. */
  readonly #directories = new Map<number, FatDirectory>();

  constructor(label: string, volume: Volume) {
    this.label = label;
    this.#volume = volume;
  }

  space(): { total: number; free: number } {
    const { geometry, table } = this.#volume;
    const clusterSize = geometry.clusterSectors * SECTOR_SIZE;
    return { total: geometry.clusters * clusterSize, free: table.countFree() * clusterSize };
  }

  stat(path: FilePath): FileInfo | undefined {
    if (path.length === 0) return { name: "", directory: true, size: 0 };
    try {
      const { entry } = this.#locate(path);
      return entry && infoOf(entry);
    } catch (error) {
      if (error instanceof FsError && ["NOT_FOUND", "NOT_DIRECTORY"].includes(error.status)) return undefined;
      throw error;
    }
  }

  list(path: FilePath): FileInfo[] {
    return this.#open(path).entries.map(infoOf);
  }

  read(path: FilePath): Uint8Array {
    const { entry } = this.#locate(path);
    if (!entry) throw new FsError("NOT_FOUND");
    return this.#volume.cache.read(this.#dataSectors(this.#fileChain(entry), entry.size)).subarray(0, entry.size);
  }

  write(path: FilePath, data: Uint8Array): void {
    this.#change(path, ({ parent, name, entry }) => {
      if (entry) this.#replace(parent, entry, data);
      else parent.add(name, () => this.#store(this.#choose(data), data));
    });
  }

  remove(path: FilePath): void {
    const directory = path.length > 0 && this.stat(path)?.directory ? this.#open(path) : undefined;
    this.#change(path, ({ parent, entry }) => {
      if (!entry) throw new FsError("NOT_FOUND");
      if (directory?.entries.length) throw new FsError("NOT_EMPTY");
      const chain = directory?.chain ?? this.#fileChain(entry);
      parent.remove(entry);
      if (directory) this.#directories.delete(directory.cluster);
      this.#volume.table.release(chain);
    });
  }

  makeDirectory(path: FilePath): void {
    if (this.stat(path)) throw new FsError("ALREADY_EXISTS");
    const { cache, table } = this.#volume;
    this.#change(path, ({ parent, name }) =>
      parent.add(name, () => {
        const [cluster = 0] = table.choose(1);
        cache.write(table.sectorsOf([cluster]), dotSlots(cluster, parent.cluster));
        table.link([cluster]);
        return { directory: true, cluster, size: 0 };
      }),
    );
  }

  attributes(path: FilePath): number {
    return path.length === 0 ? 0 : (this.#locate(path).entry?.attributes ?? 0);
  }

  setAttributes(path: FilePath, attributes: number): void {
    this.#change(path, ({ parent, entry }) => {
      if (!entry) throw new FsError("NOT_FOUND");
      parent.repoint(entry, { ...entry, attributes });
    });
  }

  /** The new entry is written first, so that a drive that fails half-way has lost nothing. */
  move(from: FilePath, to: FilePath): void {
    const { parent: home, entry } = this.#locate(from);
    if (!entry) throw new FsError("NOT_FOUND");
    const isWithinItself = to.length > from.length && this.#locate(to.slice(0, from.length)).entry === entry;
    if (isWithinItself) throw new FsError("INVALID_NAME");
    this.#change(to, ({ parent, name, entry: other }) => {
      // Only the letter case may change where the name finds the file itself.
      if (other && other !== entry) throw new FsError("ALREADY_EXISTS");
      parent.add(name, () => entry);
      home.remove(entry);
      if (entry.directory) this.#directory(entry.cluster).reparent(parent.cluster);
    });
  }

  #directory(cluster: number): FatDirectory {
    const directory = this.#directories.get(cluster) ?? new FatDirectory(this.#volume, cluster);
    this.#directories.set(cluster, directory);
    return directory;
  }

  /** A change that fails may have been made in part, so the next look reads the directories again. */
  #change(path: FilePath, change: (place: Place) => void): void {
    const place = this.#locate(path);
    try {
      change(place);
    } catch (error) {
      this.#directories.clear();
      throw error;
    }
  }

  #open(path: FilePath): FatDirectory {
    let directory = this.#directory(ROOT_CLUSTER);
    const ancestors = new Set<number>();
    for (const name of path) {
      const entry = directory.find(name);
      if (!entry) throw new FsError("NOT_FOUND");
      if (!entry.directory) throw new FsError("NOT_DIRECTORY");
      // A directory inside itself would send a walk of the tree round for ever.
      if (ancestors.has(entry.cluster)) throw new FsError("VOLUME_CORRUPTED");
      ancestors.add(entry.cluster);
      directory = this.#directory(entry.cluster);
    }
    return directory;
  }

  #locate(path: FilePath): Place {
    const name = path.at(-1);
    if (name === undefined) throw new FsError("IS_DIRECTORY");
    const parent = this.#open(path.slice(0, -1));
    return { parent, name, entry: parent.find(name) };
  }

  #fileChain({ directory, cluster, size }: Entry): number[] {
    if (directory) throw new FsError("IS_DIRECTORY");
    const { table } = this.#volume;
    const length = table.clustersFor(size);
    const chain = cluster === 0 ? [] : table.chain(cluster, length);
    if (chain.length !== length) throw new FsError("VOLUME_CORRUPTED");
    return chain;
  }

  /** The old data is overwritten only when the volume cannot hold both versions at once. */
  #replace(parent: FatDirectory, entry: Entry, data: Uint8Array): void {
    const old = this.#fileChain(entry);
    const chain = this.#choose(data, old);
    parent.repoint(entry, this.#store(chain, data));
    const reused = new Set(chain);
    this.#volume.table.release(old.filter((cluster) => !reused.has(cluster)));
  }

  #choose(data: Uint8Array, spare: readonly number[] = []): number[] {
    const { table } = this.#volume;
    return table.choose(table.clustersFor(data.length), spare);
  }

  #store(chain: readonly number[], data: Uint8Array): Content {
    this.#volume.cache.write(this.#dataSectors(chain, data.length), data);
    this.#volume.table.link(chain);
    return { directory: false, cluster: chain[0] ?? 0, size: data.length };
  }

  #dataSectors(chain: readonly number[], size: number): number[] {
    return this.#volume.table.sectorsOf(chain).slice(0, sectorsFor(size));
  }
}

function infoOf({ name, directory, size }: Entry): FileInfo {
  return { name, directory, size };
}

import { fromHex, toHex } from "../efi/bytes.ts";

/** In hex, by LBA. On a drive that encrypts, this is the ciphertext. */
export type SavedSectors = Readonly<Record<string, string>>;

/** Sectors that were all written with the same bytes, from `start` up to but without `end`. */
export interface Run {
  readonly start: number;
  readonly end: number;
  /** In hex. On a drive that encrypts, it is encrypted as if it were sector 0. */
  readonly sector: string;
  /** Recognises the key that it is encrypted with. */
  readonly keyCheck?: string;
}

function numbers(start: number, end: number): number[] {
  return Array.from({ length: end - start }, (_, i) => start + i);
}

/** The platters or the flash. Only sectors that differ from their neighbours take memory of their own. */
export class Media {
  /** They lie over the runs. */
  readonly #sectors = new Map<number, Uint8Array>();
  /** In order, and clear of each other. */
  readonly #runs: Run[];

  constructor(
    readonly sectorCount: number,
    sectors: SavedSectors = {},
    runs: readonly Run[] = [],
  ) {
    for (const [lba, sector] of Object.entries(sectors)) this.#sectors.set(Number(lba), fromHex(sector));
    this.#runs = runs.map((run) => ({ ...run }));
  }

  save(): { sectors: SavedSectors; runs?: Run[] } {
    const sectors = [...this.#sectors].sort(([a], [b]) => a - b).map(([lba, sector]) => [lba, toHex(sector)]);
    const runs = this.#runs.map((run) => ({ ...run }));
    return { sectors: Object.fromEntries(sectors), ...(runs.length > 0 && { runs }) };
  }

  /** How many sectors' worth of memory it takes. */
  get size(): number {
    return this.#sectors.size + this.#runs.length;
  }

  /** The sectors that hold something. Of a run that is longer than `most`, only the first. */
  used(most: number): number[] {
    const ofRuns = this.#runs.flatMap(({ start, end }) => (end - start <= most ? numbers(start, end) : start));
    return [...new Set([...this.#sectors.keys(), ...ofRuns])];
  }

  /** Undefined for a sector that holds nothing, and reads as zeros. */
  read(lba: number): Uint8Array | Run | undefined {
    const run = this.#runs[this.#firstRunPast(lba)];
    return this.#sectors.get(lba) ?? (run && run.start <= lba ? run : undefined);
  }

  /** The first sector after this one that is stored in another way. */
  nextChange(lba: number): number {
    const run = this.#runs[this.#firstRunPast(lba)];
    let next = this.sectorCount;
    if (run) next = run.start <= lba ? run.end : run.start;
    for (const stored of this.#sectors.keys()) if (stored > lba && stored < next) next = stored;
    return next;
  }

  write(lba: number, sector: Uint8Array): void {
    this.#sectors.set(lba, Uint8Array.from(sector));
  }

  /** Its sectors must have been released. It is joined to neighbours that hold the same. */
  fill(run: Run): void {
    const at = this.#firstRunPast(run.start);
    const joins = (other: Run | undefined): other is Run =>
      other?.sector === run.sector &&
      other.keyCheck === run.keyCheck &&
      (other.end === run.start || other.start === run.end);
    const [before, after] = [this.#runs[at - 1], this.#runs[at]].map((other) => (joins(other) ? other : undefined));
    const joined = { ...run, start: (before ?? run).start, end: (after ?? run).end };
    this.#runs.splice(before ? at - 1 : at, Number(Boolean(before)) + Number(Boolean(after)), joined);
  }

  /** Empties these sectors. Returns those of them that were stored one by one. */
  release(start: number, end: number): [lba: number, sector: Uint8Array][] {
    const first = this.#firstRunPast(start);
    let past = first;
    while ((this.#runs[past]?.start ?? end) < end) past++;
    const remains = this.#runs.slice(first, past).flatMap((run) => [
      { ...run, end: start },
      { ...run, start: end },
    ]);
    this.#runs.splice(first, past - first, ...remains.filter((run) => run.start < run.end));

    const candidates =
      end - start < this.#sectors.size
        ? numbers(start, end)
        : [...this.#sectors.keys()].filter((lba) => lba >= start && lba < end);
    return candidates.flatMap((lba) => {
      const sector = this.#sectors.get(lba);
      this.#sectors.delete(lba);
      return sector ? [[lba, sector]] : [];
    });
  }

  /** The index of the first run that ends after this sector. */
  #firstRunPast(lba: number): number {
    let [low, high] = [0, this.#runs.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if ((this.#runs[middle]?.end ?? 0) <= lba) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}

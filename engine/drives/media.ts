import { fromHex, toHex } from "../efi/bytes.ts";

/** In hex, by LBA. On a drive that encrypts, this is the ciphertext. */
export type SavedSectors = Readonly<Record<string, string>>;

/** The platters or the flash. Only sectors that hold something take memory; the others read as zeros. */
export class Media {
  readonly #sectors = new Map<number, Uint8Array>();

  constructor(
    readonly sectorCount: number,
    saved: SavedSectors = {},
  ) {
    for (const [lba, sector] of Object.entries(saved)) this.#sectors.set(Number(lba), fromHex(sector));
  }

  save(): SavedSectors {
    return Object.fromEntries(
      [...this.#sectors].sort(([a], [b]) => a - b).map(([lba, sector]) => [lba, toHex(sector)]),
    );
  }

  /** The sectors that hold something. */
  used(): number[] {
    return [...this.#sectors.keys()];
  }

  read(lba: number): Uint8Array | undefined {
    return this.#sectors.get(lba);
  }

  /** Without data, the sector is given up. */
  write(lba: number, sector: Uint8Array | undefined): void {
    if (sector) this.#sectors.set(lba, sector.slice());
    else this.#sectors.delete(lba);
  }

  /** Clears this share of the drive, from its start. */
  clear(share = 1): void {
    for (const lba of this.#sectors.keys()) if (lba < share * this.sectorCount) this.#sectors.delete(lba);
  }
}

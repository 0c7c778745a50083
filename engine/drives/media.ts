import { chunks, concat, isZero } from "../efi/bytes.ts";
import { SECTOR_SIZE } from "../protocols/ata/commands.ts";

/** The platters or the flash. Only sectors that hold something take memory. */
export class Media {
  readonly #sectors = new Map<number, Uint8Array>();

  constructor(readonly sectorCount: number) {}

  holds(lba: number, count: number): boolean {
    return lba + count <= this.sectorCount;
  }

  read(lba: number, count: number): Uint8Array {
    return concat(
      ...Array.from({ length: count }, (_, i) => this.#sectors.get(lba + i) ?? new Uint8Array(SECTOR_SIZE)),
    );
  }

  write(lba: number, data: Uint8Array): void {
    chunks(data, SECTOR_SIZE).forEach((sector, i) => {
      if (isZero(sector)) this.#sectors.delete(lba + i);
      else this.#sectors.set(lba + i, sector.slice());
    });
  }

  erase(): void {
    this.#sectors.clear();
  }
}

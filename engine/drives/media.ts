import { isZero } from "../efi/bytes.ts";

/** The platters or the flash. Only sectors that hold something take memory; the others read as zeros. */
export class Media {
  readonly #sectors = new Map<number, Uint8Array>();

  constructor(readonly sectorCount: number) {}

  read(lba: number): Uint8Array | undefined {
    return this.#sectors.get(lba);
  }

  write(lba: number, sector: Uint8Array): void {
    if (isZero(sector)) this.#sectors.delete(lba);
    else this.#sectors.set(lba, sector.slice());
  }

  clear(): void {
    this.#sectors.clear();
  }
}

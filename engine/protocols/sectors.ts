/** The logical block of every drive here, on whichever bus. */
export const SECTOR_SIZE = 512;

/** Neighbouring sectors, as every bus names them. */
export interface SectorSpan {
  readonly lba: number;
  readonly count: number;
}

export const MAX_32_BIT_COUNT = 0xffff_ffff;

/** The same sectors in parts that one command or one descriptor can hold. */
export function inParts({ lba, count }: SectorSpan, most: number): SectorSpan[] {
  return Array.from({ length: Math.ceil(count / most) }, (_, i) => ({
    lba: lba + i * most,
    count: Math.min(most, count - i * most),
  }));
}

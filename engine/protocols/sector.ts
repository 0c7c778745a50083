/** The logical block of every drive here, on whichever bus. */
export const SECTOR_SIZE = 512;

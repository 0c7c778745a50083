export const LEVELS = [1, 2, 3] as const;

/** How hard a lesson is. */
export type Level = (typeof LEVELS)[number];

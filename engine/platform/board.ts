/** Settings of the board itself, which no software can change. */
export interface Board {
  /** While it is on, every boot removes the Setup password. */
  jumper: boolean;
  /** Setup cannot be entered until it has been given a password. */
  forceEnrolment: boolean;
}

export const FACTORY_BOARD: Readonly<Board> = { jumper: false, forceEnrolment: false };

/** What a command is in both shells, the firmware's and the rescue OS's. */
export interface Described {
  /** Its name, and then its arguments. */
  readonly usage: string;
  readonly summary: string;
}

export const NO_SUCH_COMMAND = 127;

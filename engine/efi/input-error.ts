/** Where something stands in a user's file. */
export interface Place {
  readonly file: string;
  readonly line?: number;
}

export function describePlace({ file, line }: Place): string {
  return line === undefined ? file : `${file}:${line}`;
}

/** A fault in what a user gave us. Its message is complete and is shown without a stack trace. */
export class InputError extends Error {
  override readonly name = "InputError";

  /** Gives a place to the faults of `read` that have none. */
  static within<T>(place: Place, read: () => T): T {
    try {
      return read();
    } catch (error) {
      throw error instanceof InputError && !error.place ? new InputError(error.reason, place) : error;
    }
  }

  constructor(
    readonly reason: string,
    readonly place?: Place,
  ) {
    super(place ? `${describePlace(place)}: ${reason}` : reason);
  }
}

import { fstatSync, type Stats } from "node:fs";
import { getSystemErrorMap } from "node:util";

/** The cause of a failed file operation, in the system's own few words. */
export function causeOf(error: unknown): string {
  const { errno, message } = error as NodeJS.ErrnoException;
  return (errno !== undefined && getSystemErrorMap().get(errno)?.[1]) || message;
}

/** Before trying again what the system could not do just now. */
export function pause(): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);
}

/** Windows cannot describe every standard stream that it can read and write. */
export function statsOf(descriptor: number): Stats | undefined {
  try {
    return fstatSync(descriptor);
  } catch {
    return undefined;
  }
}

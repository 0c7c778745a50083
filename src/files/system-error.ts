import { getSystemErrorMap } from "node:util";

/** The cause of a failed file operation, in the system's own few words. */
export function causeOf(error: unknown): string {
  const { errno, message } = error as NodeJS.ErrnoException;
  return (errno !== undefined && getSystemErrorMap().get(errno)?.[1]) || message;
}

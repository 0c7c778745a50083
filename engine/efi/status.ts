/** The EFI_STATUS values that our services return (UEFI 2.10, appendix D). */
export type Status =
  | "SUCCESS"
  | "INVALID_PARAMETER"
  | "UNSUPPORTED"
  | "BAD_BUFFER_SIZE"
  | "NOT_READY"
  | "DEVICE_ERROR"
  | "WRITE_PROTECTED"
  | "OUT_OF_RESOURCES"
  | "VOLUME_CORRUPTED"
  | "VOLUME_FULL"
  | "NOT_FOUND"
  | "ACCESS_DENIED"
  | "NO_MAPPING"
  | "NOT_STARTED"
  | "ALREADY_STARTED"
  | "SECURITY_VIOLATION"
  | "WARN_DELETE_FAILURE";

export type Failure = Exclude<Status, "SUCCESS">;

/** As firmware prints it: "Not Found". */
export function statusText(status: Status): string {
  return status
    .split("_")
    .map((word) => word.charAt(0) + word.slice(1).toLowerCase())
    .join(" ");
}

/** For services whose every step can fail. */
export class StatusError extends Error {
  override readonly name = "StatusError";

  /** What `work` gives, or the status with which it fails. */
  static caught<T extends object>(work: () => T): T | Failure {
    try {
      return work();
    } catch (error) {
      if (error instanceof StatusError) return error.status;
      throw error;
    }
  }

  constructor(readonly status: Failure) {
    super(statusText(status));
  }
}

export function must(status: Status): void {
  if (status !== "SUCCESS") throw new StatusError(status);
}

/** What `strerror` says on Linux. */
const MESSAGES = {
  NOT_FOUND: "No such file or directory",
  DEVICE_ERROR: "Input/output error",
  VOLUME_FULL: "No space left on device",
  VOLUME_CORRUPTED: "Structure needs cleaning",
  INVALID_NAME: "Invalid argument",
  IS_DIRECTORY: "Is a directory",
  NOT_DIRECTORY: "Not a directory",
  NOT_EMPTY: "Directory not empty",
  ALREADY_EXISTS: "File exists",
} as const;

export type FsStatus = keyof typeof MESSAGES;

export class FsError extends Error {
  override readonly name = "FsError";
  readonly status: FsStatus;

  constructor(status: FsStatus) {
    super(MESSAGES[status]);
    this.status = status;
  }
}

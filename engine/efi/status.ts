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
  | "NOT_FOUND"
  | "ACCESS_DENIED"
  | "ALREADY_STARTED"
  | "SECURITY_VIOLATION";

export type Failure = Exclude<Status, "SUCCESS">;

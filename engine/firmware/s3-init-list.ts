import { appendInstance, type DevicePath } from "../efi/device-path.ts";
import type { Guid } from "../efi/guid.ts";
import type { LockBox } from "../platform/lockbox.ts";

/** The drives whose controllers a resume has to start, as one multi-instance device path. */
export const S3_INIT_LIST: Guid = "310e9b8c-cf90-421e-8e9b-9eefb617c8ef";

/** Saves a driver's secrets for the resume, and lists the drives that they belong to. */
export function saveForResume(lockBox: LockBox, guid: Guid, secrets: Uint8Array, paths: readonly DevicePath[]): void {
  const restored = lockBox.restore(S3_INIT_LIST);
  const listed = typeof restored === "string" ? undefined : restored;
  const list = paths.reduce<DevicePath | undefined>(appendInstance, listed);
  if (paths.length === 0 || !list) return;
  lockBox.save({ guid, data: secrets, restoreInS3Only: true });
  if (listed) lockBox.update(S3_INIT_LIST, list);
  else lockBox.save({ guid: S3_INIT_LIST, data: list, restoreInS3Only: true });
}

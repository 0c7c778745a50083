/** A ROM on the board with the factory's firmware. It has no file system, only EFI_LOAD_FILE_PROTOCOL (UEFI 2.10, 13.1). */
import { type DevicePath, devicePath, vendorNode } from "../../efi/device-path.ts";
import { application, factoryVolume } from "../fv/releases.ts";

export const RECOVERY_ROM: DevicePath = devicePath(vendorNode("c58f31e6-7b2a-49d4-8e05-1a94d6f3b720"));

/** The boot manager gets something to start, and anybody else the whole volume. */
export function loadRecoveryFile(bootPolicy: boolean): Uint8Array {
  return bootPolicy ? application("Rescue OS") : factoryVolume();
}

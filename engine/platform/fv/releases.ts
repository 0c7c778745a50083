/** The firmware as it comes from the factory, and the update that there is for it. */
import { ascii, concat, equalBytes, le, padded, ucs2 } from "../../efi/bytes.ts";
import type { Guid } from "../../efi/guid.ts";
import { buildApplication } from "../../efi/pe.ts";
import { encodeFile, encodeSection } from "../../protocols/firmware-file.ts";
import { ERASED, FLASH_BLOCK_SIZE } from "../flash/chip.ts";
import { encodeVolume } from "./volume.ts";

export const CODE_FLASH_SIZE: number = 2 * FLASH_BLOCK_SIZE;

export const APPLICATIONS = {
  "Rescue OS": "2f5e8b17-c4a3-4d60-b7e9-0a16d3c9e482",
  // Every edk2 firmware keeps its shell under this name.
  "Firmware Shell": "7c04a583-9e3e-4f1c-ad65-e05268d0b4d1",
} as const satisfies Record<string, Guid>;

const RELEASE_NOTES: Guid = "4e8b2d71-a9c5-4036-8f12-b6d07e3a5c48";
const NOTES = "This version changes PCR 0. Suspend disk encryption before you install it.\r\n";

export function application(name: keyof typeof APPLICATIONS): Uint8Array {
  return buildApplication(name);
}

/** Whether these bytes are the shell, wherever they were loaded from and whatever the file or its option is called. */
export function isFirmwareShell(bytes: Uint8Array): boolean {
  return equalBytes(bytes, application("Firmware Shell"));
}

function sectionsOf(name: string): Uint8Array[] {
  return [encodeSection("PE32", buildApplication(name)), encodeSection("name", ucs2(name))];
}

export function factoryVolume(): Uint8Array {
  return encodeVolume(
    Object.entries(APPLICATIONS).map(([name, guid]) => encodeFile(guid, "application", sectionsOf(name))),
  );
}

export function factoryCode(): Uint8Array {
  return padded(factoryVolume(), CODE_FLASH_SIZE, ERASED);
}

/** An update is a volume with all the files that the flash is to hold. Each has a checksum of its data. */
export function updateVolume(): Uint8Array {
  const version = encodeSection("version", concat(le(2, 0), ucs2("2")));
  const notes = [encodeSection("raw", ascii(NOTES)), encodeSection("name", ucs2("Release notes")), version];
  return encodeVolume([
    ...Object.entries(APPLICATIONS).map(([name, guid]) =>
      encodeFile(guid, "application", [...sectionsOf(name), version], true),
    ),
    encodeFile(RELEASE_NOTES, "freeform", notes, true),
  ]);
}

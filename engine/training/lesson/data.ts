/** Whether a drive's files are still there, judged past its lock. */

import { fromUtf8, NO_BYTES } from "../../efi/bytes.ts";
import { NOTES } from "../../machine/factory-files.ts";
import type { Machine } from "../../machine/machine.ts";
import type { Blocks } from "../../platform/fs/blocks.ts";
import { FsError } from "../../platform/fs/error.ts";
import { isGptHeader } from "../../platform/fs/gpt.ts";
import { findVolume } from "../../platform/volumes.ts";

function holdsFile(disk: Blocks): boolean {
  const volume = findVolume(disk);
  try {
    return volume.state === "mounted" && fromUtf8(volume.files.read([NOTES.name])).includes(NOTES.words);
  } catch (error) {
    if (error instanceof FsError) return false;
    throw error;
  }
}

/** The owner, given the password, would find the file as it was, in every namespace. */
export function hasNotes(machine: Machine, drive: string): boolean {
  return machine.unlockedNamespaces(drive).every(holdsFile);
}

/** A recovery tool would find the text in some sector, whatever the file system says, or a laboratory in a spare cell. */
export function hasTraceOfNotes(machine: Machine, drive: string): boolean {
  const { read, used } = machine.unlockedSectors(drive);
  const holdsNotes = (sector: Uint8Array | undefined): boolean => fromUtf8(sector ?? NO_BYTES).includes(NOTES.words);
  return (
    used(1).some((lba) => holdsNotes(read(lba, 1))) || machine.spareCells(drive).some(({ data }) => holdsNotes(data))
  );
}

/** A partition table has a copy in the drive's last sector, which an erase that begins at the front reaches last. */
export function isHalfErased(machine: Machine, drive: string): boolean {
  const { read, sectors } = machine.unlockedSectors(drive);
  const hasTable = (lba: number): boolean => isGptHeader(read(lba, 1) ?? NO_BYTES);
  return !hasTable(1) && hasTable(sectors - 1);
}

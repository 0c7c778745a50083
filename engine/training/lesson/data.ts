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
function hasNotes(machine: Machine, drive: string): boolean {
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

/** Nothing, traces, or the files themselves. */
export type Remains = 0 | 1 | 2;

/** What a machine's drives hold. Reading them is slow, so the answers are kept: take a new one when they may have changed. */
export class Contents {
  readonly #notes = new Map<string, boolean>();
  readonly #traces = new Map<string, boolean>();

  constructor(private readonly machine: Machine) {}

  hasNotes(drive: string): boolean {
    return this.#kept(this.#notes, drive, hasNotes);
  }

  hasTrace(drive: string): boolean {
    return this.#kept(this.#traces, drive, hasTraceOfNotes);
  }

  remains(drive: string): Remains {
    if (this.hasNotes(drive)) return 2;
    return this.hasTrace(drive) ? 1 : 0;
  }

  #kept(answers: Map<string, boolean>, drive: string, read: typeof hasNotes): boolean {
    const answer = answers.get(drive) ?? read(this.machine, drive);
    answers.set(drive, answer);
    return answer;
  }
}

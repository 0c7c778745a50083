import { InputError } from "../../engine/efi/input-error.ts";
import type { NamedProfile } from "../../engine/machine/profiles.ts";
import type { MachineFile } from "../files/machine-file.ts";
import { profileFinder } from "../files/profiles.ts";

export interface MachineFlags {
  readonly drive?: readonly string[];
  readonly machine?: string;
}

/** What `--drive` and `--machine` name. The file's checker is slow to load, and so is loaded only for a file. */
export async function openMachine({
  drive,
  machine,
}: MachineFlags): Promise<{ drives?: NamedProfile[]; file?: MachineFile }> {
  const drives = drive?.map(await profileFinder(drive.join()));
  if (machine === undefined) return { drives };
  const file = await (await import("../files/machine-file.ts")).MachineFile.open(machine);
  if (file.saved && drives)
    throw new InputError("this machine exists and has its drives; leave out --drive, or name a new file", {
      file: machine,
    });
  return { drives, file };
}

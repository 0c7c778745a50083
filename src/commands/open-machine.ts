import { InputError } from "../../engine/efi/input-error.ts";
import type { NamedProfile } from "../../engine/machine/profiles.ts";
import type { PcProfile } from "../../engine/platform/pc.ts";
import type { MachineFile } from "../files/machine-file.ts";
import { shelfFor } from "../files/profiles.ts";
import { namedIn } from "../files/read.ts";

export interface MachineFlags {
  readonly drive?: readonly string[];
  readonly pc?: string;
  readonly machine?: string;
}

/** What `--drive`, `--pc` and `--machine` name. The file's checker is slow to load, and so is loaded only for a file. */
export async function openMachine(
  flags: MachineFlags,
): Promise<{ drives?: NamedProfile[]; pc?: PcProfile; file?: MachineFile }> {
  const shelf = await shelfFor([flags.drive, flags.pc].join(), namedIn());
  const drives = flags.drive?.map((name) => shelf.drive(name));
  const pc = flags.pc === undefined ? undefined : shelf.pc(flags.pc);
  if (flags.machine === undefined) return { drives, pc };
  const file = await (await import("../files/machine-file.ts")).MachineFile.open(flags.machine);
  const place = { file: flags.machine };
  if (file.saved && drives)
    throw new InputError("this machine exists and has its drives; leave out --drive, or name a new file", place);
  if (file.saved && pc)
    throw new InputError(
      "this machine exists and is of its own kind; leave out --pc, and swap the PC on the workbench",
      place,
    );
  return { drives, pc, file };
}

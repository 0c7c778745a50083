/** What is on a drive when it is first put into a machine. */

import type { Drive } from "../drives/drive.ts";
import { type DriveProfile, modelOf, namespacesOf } from "../drives/profile.ts";
import { utf8 } from "../efi/bytes.ts";
import { buildApplication } from "../efi/pe.ts";
import type { Random } from "../efi/random.ts";
import { type Blocks, MemoryBlocks, partitionBlocks } from "../platform/fs/blocks.ts";
import type { FileSystem } from "../platform/fs/file-system.ts";
import { application, updateVolume } from "../platform/fv/releases.ts";
import { createVolume } from "../platform/volumes.ts";

/** The file by which lessons tell whether a drive's data is still there. */
export const NOTES = { name: "notes.txt", words: "quarterly figures" } as const;

const FILES: Readonly<Record<string, string>> = {
  [NOTES.name]: `Send the ${NOTES.words} on Friday.\nThis is the only copy.\n`,
  "budget.csv": "item,amount\nlaptops,12000\nbackups,0\n",
  "todo.txt": "1. Set a drive password.\n2. Do not forget it.\n",
};

const LOADERS = ["EFI", "BOOT"];

/** As makers send them out: the stick starts the shell, which offers to run the script. */
function writeUpdate(files: FileSystem): void {
  files.write([...LOADERS, "BOOTX64.EFI"], application("Firmware Shell"));
  files.write(["FIRMWARE.FD"], updateVolume());
  files.write(["startup.nsh"], utf8("@ver\r\nfwupdate FIRMWARE.FD\r\n"));
}

function writeVolume(disk: Blocks, profile: DriveProfile, random: Random): void {
  // The tables are rewritten for every file, and encrypting them each time would delay every start.
  const draft = new MemoryBlocks(disk.sectors);
  const files = createVolume(draft, random);
  for (const [name, text] of Object.entries(FILES)) files.write([name], utf8(text));
  files.makeDirectory(LOADERS.slice(0, 1));
  files.makeDirectory(LOADERS);
  files.write([...LOADERS, "BOOTX64.EFI"], buildApplication(`${modelOf(profile).slice(0, 24)} loader`));
  files.write([...LOADERS, "MEMTEST.EFI"], buildApplication("Memory test"));
  if (profile.firmwareUpdate) writeUpdate(files);
  for (const [lba, sector] of draft.written) disk.write(lba, sector);
}

export function writeFactoryFiles(drive: Drive, random: Random): void {
  const { profile } = drive.record;
  for (const span of namespacesOf(profile)) writeVolume(partitionBlocks(drive.unlockedBlocks(), span), profile, random);
}

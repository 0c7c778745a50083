/** What is on a drive when it is first put into a machine. */
import { utf8 } from "../efi/bytes.ts";
import type { Random } from "../efi/random.ts";
import type { Blocks } from "../platform/fs/blocks.ts";
import { createVolume } from "../platform/volumes.ts";

/** The file by which lessons tell whether a drive's data is still there. */
export const NOTES = { name: "notes.txt", words: "quarterly figures" } as const;

const FILES: Readonly<Record<string, string>> = {
  [NOTES.name]: `Send the ${NOTES.words} on Friday.\nThis is the only copy.\n`,
  "budget.csv": "item,amount\nlaptops,12000\nbackups,0\n",
  "todo.txt": "1. Set a drive password.\n2. Do not forget it.\n",
};

export function writeFactoryFiles(disk: Blocks, random: Random): void {
  const files = createVolume(disk, random);
  for (const [name, text] of Object.entries(FILES)) files.write([name], utf8(text));
}

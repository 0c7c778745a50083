import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { scratch } from "./cli.ts";

export const OWN_LESSON = `title: Mine
story: Boot it.
start: |
  drives sata-hdd
  power on
goals:
  - text: Boot
    when: phase os
closing:
  outcome: fixed
  cause: Nobody pressed Enter
  choices: [Gremlins, Nobody pressed Enter]
solution: |
  key Enter
  close fixed "Nobody pressed Enter"
debrief:
  wire: Little.
  real: The same.
`;

/** A scratch folder that holds these files. */
export function folderWith(files: Record<string, string | Uint8Array>) {
  const folder = scratch();
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return folder;
}

/** The step `drives`: profiles, each perhaps followed by another label, as in `nvme-opal serial=AN1 psid=7Q`. */
import { MAX_DRIVES } from "../../machine/bays.ts";
import type { NamedProfile } from "../../machine/profiles.ts";
import type { Shelf } from "../actions/action.ts";
import type { Words } from "./words.ts";

const LONGEST = { serial: 20, psid: 32 } as const;
const LABEL = /^(serial|psid)=(.*)$/i;

function relabelled(drive: NamedProfile | undefined, name: string, value: string, words: Words): NamedProfile {
  const field = words.match(name, "field", ["serial", "psid"]);
  if (!drive) return words.fail(`${field}= comes after the drive that it is for`);
  if (drive.profile[field] === undefined) words.fail(`${drive.name} has no ${field}`);
  if (!/^[ -~]+$/.test(value) || value.length > LONGEST[field])
    words.fail(`a ${field} has 1 to ${LONGEST[field]} printable ASCII characters`);
  return { ...drive, profile: { ...drive.profile, [field]: value } };
}

export function readDrives(words: Words, shelf: Shelf): NamedProfile[] {
  const drives: NamedProfile[] = [];
  for (const word of words.rest(() => words.path("a drive profile"))) {
    const [, field, value = ""] = (/\.json$/i.test(word) ? undefined : LABEL.exec(word)) ?? [];
    if (field) drives.push(relabelled(drives.pop(), field, value, words));
    else if (drives.length < MAX_DRIVES) drives.push(shelf.drive(word));
    else words.fail(`a machine holds at most ${MAX_DRIVES} drives`);
  }
  return drives;
}

import { existsSync } from "node:fs";
import { basename, isAbsolute, join } from "node:path";
import { oneCellEach } from "../../engine/efi/text.ts";
import type { NamedProfile } from "../../engine/machine/profiles.ts";
import { check } from "../../engine/machine/schemas/check.ts";
import { PROFILE_SCHEMA } from "../../engine/machine/schemas/profile.ts";
import { parseJson } from "./json.ts";
import { MIB, readText } from "./read.ts";

/** The drive is named after its file, which is looked for in `folder` and then in the working directory. */
export function readProfile(path: string, folder: string): NamedProfile {
  const file = isAbsolute(path) || !existsSync(join(folder, path)) ? path : join(folder, path);
  const { value, locate } = parseJson(readText(file, MIB), file, "this is not a drive profile");
  const name = oneCellEach(basename(file).replace(/\.json$/i, "")) || "drive";
  return { name, profile: check(PROFILE_SCHEMA, value, locate) };
}

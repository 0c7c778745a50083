import type { ZodType } from "zod";
import { oneCellEach } from "../../engine/efi/text.ts";
import type { NamedProfile } from "../../engine/machine/profiles.ts";
import { check } from "../../engine/machine/schemas/check.ts";
import { PC_SCHEMA } from "../../engine/machine/schemas/pc.ts";
import { PROFILE_SCHEMA } from "../../engine/machine/schemas/profile.ts";
import { MAX_MODEL_LENGTH, type PcProfile } from "../../engine/platform/pc.ts";
import { parseJson } from "./json.ts";
import { type Source, textOf } from "./source.ts";
import { MIB } from "./text.ts";

/** What the file holds, and its name without folder and ending. */
function read<T>(schema: ZodType<T>, what: string, source: Source): { name: string; profile: T } {
  const { value, locate } = parseJson(textOf(source, MIB), source.file, `this is not ${what}`);
  return { name: oneCellEach(source.name.replace(/\.json$/i, "")), profile: check(schema, value, locate) };
}

/** The drive is named after its file. */
export function readProfile(source: Source): NamedProfile {
  const { name, profile } = read(PROFILE_SCHEMA, "a drive profile", source);
  return { name: name || "drive", profile };
}

/** A PC that does not give its model is named after its file. */
export function readPc(source: Source): PcProfile {
  const { name, profile } = read(PC_SCHEMA, "a kind of PC", source);
  return { ...profile, model: profile.model ?? (name.slice(0, MAX_MODEL_LENGTH) || "PC") };
}

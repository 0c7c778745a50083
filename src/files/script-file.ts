import { dirname } from "node:path";
import { InputError } from "../../engine/efi/input-error.ts";
import { parseScript, type Step } from "../../engine/training/script/parse.ts";
import { shelfFor } from "./profiles.ts";
import { displayName, readText } from "./read.ts";
import { MIB } from "./text.ts";

const MAX_SCRIPT_SIZE = 2 * MIB;

export async function readScript(path: string): Promise<{ steps: Step[]; text: string }> {
  const text = readText(path, MAX_SCRIPT_SIZE);
  return { text, steps: parseScript(text, displayName(path), await shelfFor(text, dirname(path))) };
}

/** For a script that is to be played. An attempt at a lesson may be empty, and then simply fails. */
export async function readPlayableScript(path: string): ReturnType<typeof readScript> {
  const script = await readScript(path);
  if (script.steps.length === 0) throw new InputError("the script has no steps", { file: displayName(path) });
  return script;
}

import { dirname } from "node:path";
import { parseScript, type Step } from "../../engine/training/script/parse.ts";
import { profileFinder } from "./profiles.ts";
import { displayName, MIB, readText } from "./read.ts";

const MAX_SCRIPT_SIZE = 2 * MIB;

export async function readScript(path: string): Promise<{ steps: Step[]; text: string }> {
  const text = readText(path, MAX_SCRIPT_SIZE);
  return { text, steps: parseScript(text, displayName(path), await profileFinder(text, dirname(path))) };
}

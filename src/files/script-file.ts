import { dirname } from "node:path";
import { parseScript, type Step } from "../../engine/training/script/parse.ts";
import { profileFinder } from "./profiles.ts";
import { displayName, readText } from "./read.ts";

export async function readScript(path: string): Promise<{ steps: Step[]; text: string }> {
  const text = readText(path);
  return { text, steps: parseScript(text, displayName(path), await profileFinder(text, dirname(path))) };
}

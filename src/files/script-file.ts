import { InputError } from "../../engine/efi/input-error.ts";
import type { Presentation } from "../../engine/training/player.ts";
import { closingCaption, parseScript, type Step } from "../../engine/training/script/parse.ts";
import { shelfFor } from "./profiles.ts";
import { type Source, textOf } from "./source.ts";
import { MIB } from "./text.ts";

const MAX_SCRIPT_SIZE = 2 * MIB;

export async function readScript(source: Source): Promise<{ steps: Step[]; text: string }> {
  const text = textOf(source, MAX_SCRIPT_SIZE);
  const [, format] = /^\s*\{\s*"format": "postlock-(machine|result)"/.exec(text) ?? [];
  if (format) throw new InputError(`this is a saved ${format}, and a script is needed here`, { file: source.file });
  return { text, steps: parseScript(text, source.file, await shelfFor(text, source.named)) };
}

/** For a script that is to be played. An attempt at a lesson may be empty, and then simply fails. */
export async function readPlayableScript(source: Source): Promise<Presentation> {
  const { steps, text } = await readScript(source);
  if (steps.length === 0) throw new InputError("the script has no steps", { file: source.file });
  return { title: source.name, setup: [], steps, closing: closingCaption(text) };
}

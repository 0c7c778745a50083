import { builtInProfile } from "../../engine/machine/profiles.ts";
import { builtInPc } from "../../engine/platform/pc.ts";
import type { Shelf } from "../../engine/training/actions/action.ts";
import type { Source } from "./source.ts";

/** Finds the drives and PCs that `text` may name: built-in ones, and `.json` files, whose checker is slow to load. */
export async function shelfFor(text: string, named: Source["named"]): Promise<Shelf> {
  const files = /\.json/i.test(text) ? await import("./profile-file.ts") : undefined;
  const isFile = (name: string): boolean => /\.json$/i.test(name);
  return {
    drive: (name) => (files && isFile(name) ? files.readProfile(named(name)) : builtInProfile(name)),
    pc: (name) => (files && isFile(name) ? files.readPc(named(name)) : builtInPc(name)),
  };
}

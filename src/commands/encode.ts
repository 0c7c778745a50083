import { encodeForHdparm } from "../../engine/platform/encode.ts";
import type { DriveLabel } from "../../engine/platform/password-encodings.ts";
import { pcOf } from "../../engine/platform/pc.ts";
import { shelfFor } from "../files/profiles.ts";
import { namedIn, readText, STDIN } from "../files/read.ts";
import { MIB } from "../files/text.ts";
import { complain, Exit, print } from "./output.ts";

export async function encode({ pc, ...label }: { readonly pc: string } & Partial<DriveLabel>): Promise<number> {
  const kind = pcOf((await shelfFor(pc, namedIn())).pc(pc));
  if (process.stdin.isTTY) complain("type the password, then Enter and Ctrl+D; it will be visible");
  const text = readText(STDIN, MIB);
  print(encodeForHdparm(kind, text, label));
  return Exit.ok;
}

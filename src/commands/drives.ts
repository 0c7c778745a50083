import { PROFILES } from "../../engine/machine/profiles.ts";
import { Exit, printTable } from "./output.ts";

export function drives(): number {
  printTable([
    ["NAME", "BUS", "MODEL", "DESCRIPTION"],
    ...Object.entries(PROFILES).map(([name, { bus, model, description = "" }]) => [name, bus, model, description]),
  ]);
  return Exit.ok;
}

import { flatten } from "../../engine/efi/view.ts";
import type { Machine } from "../../engine/machine/machine.ts";

export function screenText(machine: Machine): string {
  if (machine.phase === "off") return "(the machine is off)";
  if (machine.phase === "sleep") return "(the machine is asleep)";
  return flatten(machine.view())
    .text.map((row) => row.trimEnd())
    .join("\n")
    .trimEnd();
}

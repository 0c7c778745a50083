import { le } from "../../efi/bytes.ts";
import { BOOT_SERVICE_ACCESS, NON_VOLATILE, RUNTIME_ACCESS } from "../../platform/variables.ts";
import type { BootServices, Driver } from "../services.ts";

const guid = "aeb9c5c1-94f1-4d02-bfd9-4602db2d3c54";

export function physicalPresence({ variables }: BootServices): Driver {
  const initial = { Tcg2PhysicalPresenceFlags: le(4, 0x0007_00e2), Tcg2PhysicalPresence: new Uint8Array(16) };
  for (const [name, data] of Object.entries(initial)) {
    if (!variables.get({ name, guid }))
      variables.set({ name, guid }, NON_VOLATILE | BOOT_SERVICE_ACCESS | RUNTIME_ACCESS, data);
  }
  return {};
}

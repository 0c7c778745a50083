import { Fvb } from "../platform/flash/blocks.ts";
import type { BootServices, Driver } from "./services.ts";

/** Write-protects the firmware's code until the next reset. The jumper leaves it open, as for a repair. */
export function flashLock({ codeFlash, board }: BootServices): Driver {
  return {
    endOfDxe(): void {
      if (!board.jumper) codeFlash.setAttributes((codeFlash.attributes & ~Fvb.WRITE_STATUS) | Fvb.LOCK_STATUS);
    },
  };
}

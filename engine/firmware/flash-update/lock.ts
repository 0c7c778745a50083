import type { Flow } from "../../efi/flow.ts";
import { ask } from "../../efi/popup.ts";
import type { Status } from "../../efi/status.ts";
import { BOOT_SERVICE_ACCESS, NON_VOLATILE, type VariableName } from "../../platform/variables.ts";
import type { BootServices, Driver } from "../services.ts";

export const FLASH_REQUEST: VariableName = { name: "FlashOpenRequest", guid: "7a3e9c15-d462-4f8b-b0c7-52e8f1a6d394" };

const QUESTION = [
  "A request has been made to leave the flash writable until the next reset.",
  "Press F10 to allow it, or ESC to refuse",
];

export function requestOpenFlash({ variables }: BootServices): Status {
  return variables.set(FLASH_REQUEST, NON_VOLATILE | BOOT_SERVICE_ACCESS, Uint8Array.of(1));
}

/** Write-protects the firmware's code until the next reset, unless the jumper is on or somebody at the keyboard says no. */
export function flashLock({ codeFlash, board, variables, console, emit }: BootServices): Driver {
  let allowed = false;
  return {
    *connect(): Flow {
      if (!variables.get(FLASH_REQUEST)) return;
      variables.delete(FLASH_REQUEST);
      allowed = (yield* ask(console, QUESTION, "F10", "Esc")) === "F10";
      console.clear();
      emit({ type: "flash-opened", done: allowed });
    },

    endOfDxe(): void {
      if (!board.jumper && !allowed) codeFlash.lock();
    },
  };
}

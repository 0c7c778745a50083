import { readGuid } from "../../efi/guid.ts";
import { KEYBOARDS, type KeyboardName, LAYOUT_GUIDS } from "../../hii/keyboard.ts";
import type { VariableName } from "../../platform/variables.ts";

/** It holds the GUID of a layout. */
export const LAYOUT_VARIABLE: VariableName = { name: "KeyboardLayout", guid: "58d2b7e4-1c69-4a3f-87b0-e42c956a1d73" };

export function layoutFrom(data: Uint8Array | undefined): KeyboardName {
  return KEYBOARDS.find((name) => data && LAYOUT_GUIDS[name] === readGuid(data)) ?? "us";
}

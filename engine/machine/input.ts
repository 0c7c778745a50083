import { isCharacter, isNamedKey, type Key } from "../efi/keys.ts";
import { type KeyboardName, strokeFor } from "../hii/keyboard.ts";
import type { Phase, PowerAction } from "./events.ts";
import type { BenchInput } from "./workbench.ts";

/** Everything that can be done to a machine. A machine is its options and the list of these. */
export type Input =
  | { readonly type: "key"; readonly key: Key }
  | { readonly type: PowerAction }
  | BenchInput
  /** Lets simulated time pass. Nothing else does. */
  | { readonly type: "wait"; readonly seconds: number }
  /** Changes the stream of salts and keys. */
  | { readonly type: "seed"; readonly seed: number };

/** The input cannot be carried out in the machine's present state, which it left unchanged. */
export class RefusedInput extends Error {
  override readonly name = "RefusedInput";
}

export function powerRefusal(action: PowerAction, phase: Phase, busy: boolean): string | undefined {
  switch (action) {
    case "power-on":
      if (phase === "off") return undefined;
      return phase === "sleep" ? "the machine is asleep" : "the machine is already on";
    case "power-off":
      return phase === "off" ? "the machine is already off" : undefined;
    case "reset":
      return phase === "off" ? "the machine is off" : undefined;
    case "sleep":
      if (phase === "os") return busy ? "a command is still running" : undefined;
      return phase === "sleep" ? "the machine is already asleep" : "only the OS can go to sleep";
    case "wake":
      return phase === "sleep" ? undefined : "the machine is not asleep";
    default:
      return `there is no input of type ${JSON.stringify(action)}`;
  }
}

export function keyRefusal(key: Key, phase: Phase, keyboard: KeyboardName): string | undefined {
  if (phase === "off") return "the machine is off";
  if (phase === "sleep") return "the machine is asleep";
  const exists = isCharacter(key) ? strokeFor(keyboard, key) : isNamedKey(key);
  if (!exists && key.startsWith("Ctrl+")) return `nothing in this machine uses ${key}`;
  return exists ? undefined : `the ${keyboard.toUpperCase()} keyboard has no key for ${JSON.stringify(key)}`;
}

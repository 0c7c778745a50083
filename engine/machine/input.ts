import { isCharacter, type Key, NAMED_KEYS } from "../efi/keys.ts";
import type { Phase, PowerAction } from "./events.ts";

/** Everything that can be done to a machine. A machine is its options and the list of these. */
export type Input =
  | { readonly type: "key"; readonly key: Key }
  | { readonly type: PowerAction }
  | { readonly type: "jumper"; readonly on: boolean }
  | { readonly type: "enrolment"; readonly on: boolean }
  /** Changes the stream of salts and keys. */
  | { readonly type: "seed"; readonly seed: number };

/** The input cannot be carried out in the machine's present state, which it left unchanged. */
export class RefusedInput extends Error {
  override readonly name = "RefusedInput";
}

export function powerRefusal(action: PowerAction, phase: Phase): string | undefined {
  switch (action) {
    case "power-on":
      return phase === "off" ? undefined : phase === "sleep" ? "the machine is asleep" : "the machine is already on";
    case "power-off":
      return phase === "off" ? "the machine is already off" : undefined;
    case "reset":
      return phase === "off" ? "the machine is off" : undefined;
    case "sleep":
      return phase === "os"
        ? undefined
        : phase === "sleep"
          ? "the machine is already asleep"
          : "only the OS can go to sleep";
    case "wake":
      return phase === "sleep" ? undefined : "the machine is not asleep";
  }
}

export function keyRefusal(key: Key, phase: Phase): string | undefined {
  if (phase === "off") return "the machine is off";
  if (phase === "sleep") return "the machine is asleep";
  const exists = isCharacter(key) ? key >= " " && key <= "~" : NAMED_KEYS.some((name) => name === key);
  return exists ? undefined : `the keyboard has no key for ${JSON.stringify(key)}`;
}

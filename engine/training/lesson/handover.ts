/** Checks a machine as it goes back to the caller. What they will meet tomorrow is found out on a copy of it. */
import type { Pbkdf2 } from "../../efi/crypto.ts";
import type { Key } from "../../efi/keys.ts";
import type { Layer } from "../../efi/view.ts";
import type { MachineEvent } from "../../machine/events.ts";
import { Machine } from "../../machine/machine.ts";
import { Moment } from "./conditions.ts";
import type { Handover } from "./lesson.ts";

/** A boot that wants a user's logon never gets past that. */
const MOST_SCREENS = 20;

function wayPast({ model }: Layer): Key {
  return "keys" in model && model.keys.includes("Enter") ? "Enter" : "Esc";
}

/**
 * A cold start on to the OS, with all of its events. The password is typed once for each drive that asks, and every
 * other question is skipped.
 */
function afterColdStart({ machine, sealedTo, acts }: Moment, password: string, pbkdf2?: Pbkdf2): Moment {
  const copy = new Machine({ saved: machine.save(), pbkdf2 });
  const events: MachineEvent[] = copy.send({ type: "power-on" });
  const answered = new Set<string>();
  for (let screens = 0; ["post", "prompt"].includes(copy.phase) && screens < MOST_SCREENS; screens++) {
    const layer = copy.view().layers.at(-1) as Layer;
    const drive = layer.asks?.drive;
    const keys = drive && password && !answered.has(drive) ? [...password, "Enter"] : [wayPast(layer)];
    if (drive) answered.add(drive);
    for (const key of keys) if (!copy.refusal({ type: "key", key })) events.push(...copy.send({ type: "key", key }));
  }
  return new Moment(copy, events, sealedTo, acts);
}

/** The reason of the first check that fails. */
export function relapseAt(now: Moment, checks: readonly Handover[], pbkdf2?: Pbkdf2): string | undefined {
  const starts = new Map<string, Moment>();
  const startedWith = (password: string): Moment => {
    const moment = starts.get(password) ?? afterColdStart(now, password, pbkdf2);
    starts.set(password, moment);
    return moment;
  };
  return checks.find(({ coldStart, when }) => !when(coldStart === undefined ? now : startedWith(coldStart)))?.why;
}

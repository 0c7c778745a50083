/** What the owner will meet tomorrow, found out on a copy of the machine. */
import type { Key } from "../../efi/keys.ts";
import type { Layer } from "../../efi/view.ts";
import { Machine } from "../../machine/machine.ts";

/** A request that is still waiting brings popups of its own. */
const MOST_POPUPS = 20;

function wayPast(layer: Layer | undefined): Key {
  return layer?.model.type === "popup" && layer.model.keys.includes("Enter") ? "Enter" : "Esc";
}

/** The machine after a cold start in which the password was typed once for this drive, and every other popup skipped. */
export function afterColdStart(machine: Machine, drive: string, password: string): Machine {
  const copy = new Machine({ saved: machine.save() });
  const press = (keys: readonly Key[]): void => {
    for (const key of keys) if (!copy.refusal({ type: "key", key })) copy.send({ type: "key", key });
  };
  copy.send({ type: "power-on" });
  for (let popups = 0, typed = false; copy.phase === "post" && popups < MOST_POPUPS; popups++) {
    const layer = copy.view().layers.at(-1);
    const isAsked: boolean = !typed && layer?.asks?.drive === drive;
    press(isAsked ? [...password, "Enter"] : [wayPast(layer)]);
    typed ||= isAsked;
  }
  return copy;
}

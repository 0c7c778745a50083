/** The hints for keys that the machine itself waits for. With them, the mouse can answer whatever it asks. */
import type { FormModel } from "../../../engine/efi/screen-model.ts";
import type { Layer } from "../../../engine/efi/view.ts";
import type { Phase } from "../../../engine/machine/events.ts";
import type { Command } from "../../hooks/use-keys.ts";

const BY_PHASE: Partial<Record<Phase, readonly Command[]>> = {
  off: [{ keys: ["Enter"], label: "Power on" }],
  prompt: [
    { keys: ["F2"], label: "Setup" },
    { keys: ["Enter"], label: "Boot" },
  ],
  sleep: [{ keys: ["Enter"], label: "Wake" }],
};

function formHints({ frontPage, rows, choices, cursor }: FormModel): Command[] {
  const below = choices.some(({ index }) => index > cursor);
  const search: Command = {
    keys: [below ? "Down" : "Up"],
    label: `Keep moving ${below ? "down" : "up"} to reach a setting`,
  };
  const lost = choices.length > 0 && !rows.some(({ selected }) => selected);
  return [...(frontPage ? [] : [{ keys: ["Esc"], label: "Back" }]), ...(lost ? [search] : [])];
}

function layerHints({ model, asks }: Layer): readonly Command[] {
  switch (model.type) {
    case "form":
      return formHints(model);
    case "entry":
      return [
        // A PSID is as long as the entry can be, so it never needs Enter.
        asks?.for === "psid"
          ? { keys: [], cap: "PSID", label: `ends at ${model.endsAt} characters, without Enter` }
          : { keys: ["Enter"], label: "Done typing" },
        ...(asks?.required ? [] : [{ keys: ["Esc"], label: "Cancel" }]),
      ];
    case "shell":
      return [];
    default:
      return model.keys.length > 0 ? [{ keys: model.keys, label: "Answer" }] : [];
  }
}

export function machineHints(phase: Phase, layer: Layer | undefined): readonly Command[] {
  return (layer?.kind === "popup" ? undefined : BY_PHASE[phase]) ?? (layer ? layerHints(layer) : []);
}

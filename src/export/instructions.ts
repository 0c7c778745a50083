/** A script's steps, as one would say them to someone at the machine. */
import { plural } from "../../engine/efi/text.ts";
import type { Input } from "../../engine/machine/input.ts";
import type { Step } from "../../engine/training/script/parse.ts";
import { type Markup, markup } from "./markup.ts";

const ROUTES = { direct: "", usb: " through a USB adapter", "usb-basic": " through a basic USB adapter" } as const;

export function isTyping({ source }: Step): boolean {
  return /^type\b/i.test(source);
}

function press(keys: readonly string[]): Markup {
  const caps = keys.map((key, i) => markup`${i > 0 ? ", " : ""}<kbd>${key === " " ? "Space" : key}</kbd>`);
  return markup`Press ${caps}.`;
}

function type(keys: readonly string[]): Markup {
  const text = keys.map((key) => ([...key].length === 1 ? key : markup`<kbd>${key}</kbd>`));
  return markup`Type <code>${text}</code>.`;
}

function operate(input: Input): Markup | undefined {
  switch (input.type) {
    case "key":
    case "seed":
      return undefined;
    case "power-on":
      return markup`Power the machine on.`;
    case "power-off":
      return markup`Power the machine off.`;
    case "reset":
      return markup`Restart the machine, without powering it off.`;
    case "sleep":
      return markup`Put the machine to sleep.`;
    case "wake":
      return markup`Wake the machine.`;
    case "wait":
      return markup`Wait ${plural(input.seconds, "second")}.`;
    case "jumper":
      return markup`${input.on ? "Fit" : "Remove"} the jumper on the board.`;
    case "enrolment":
      return markup`Turn forced enrolment of a Setup password ${input.on ? "on" : "off"}.`;
    case "attach": {
      const port = input.port === undefined ? "" : ` at port ${input.port}`;
      return markup`Plug in <b>${input.drive}</b>${input.via && ROUTES[input.via]}${port}.`;
    }
    case "detach":
      return markup`Unplug <b>${input.drive}</b>.`;
    case "card-insert":
      return markup`Insert the <b>${input.card}</b> card.`;
    case "card-pull":
      return markup`Pull the card out.`;
    case "swap-pc":
      return markup`Move the drives to another PC.`;
    case "keyboard":
      return markup`Change to the <b>${input.layout}</b> keyboard.`;
  }
}

/** Undefined for a step that asks nothing of a person. */
export function instruction(step: Step): Markup | undefined {
  const { action } = step;
  switch (action.kind) {
    case "drives":
      return markup`Start with a new machine that has <b>${action.drives.map(({ name }) => name).join(", ")}</b>.`;
    case "inputs": {
      const keys = action.inputs.flatMap((input) => (input.type === "key" ? input.key : []));
      if (keys.length > 0) return isTyping(step) ? type(keys) : press(keys);
      return action.inputs[0] && operate(action.inputs[0]);
    }
    case "select":
      return markup`Highlight <b>${action.text}</b>${action.open ? markup` and press <kbd>Enter</kbd>` : ""}.`;
    case "shell":
      return markup`Run <code>${action.command}</code>.`;
    case "expect-exit":
      return markup`The command ${action.ok ? "succeeds" : "fails"}.`;
    case "expect-text":
      return markup`Check that the screen ${action.present ? "says" : "does not say"} <b>${action.text}</b>.`;
    case "expect-drive":
      return markup`<b>${action.drive}</b> is ${action.is ? "" : "not "}${action.state}.`;
  }
}

/** A script's steps, as one would say them to someone at the machine. */

import type { Input } from "../../engine/machine/input.ts";
import { descriptorOf } from "../../engine/training/actions/all.ts";
import type { Step } from "../../engine/training/script/parse.ts";
import { type Markup, markup } from "./markup.ts";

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
  const sentence = input.type === "key" ? undefined : descriptorOf(input).instruct?.(input);
  return sentence && markup`${sentence.map((part) => (typeof part === "string" ? part : markup`<b>${part.name}</b>`))}`;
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
    case "desk":
      // Its caption says it all.
      return undefined;
    case "expect-exit":
      return markup`The command ${action.ok ? "succeeds" : "fails"}.`;
    case "expect-text":
      return markup`Check that the screen ${action.present ? "says" : "does not say"} <b>${action.text}</b>.`;
    case "expect-drive":
      return markup`<b>${action.drive}</b> is ${action.is ? "" : "not "}${action.state}.`;
  }
}

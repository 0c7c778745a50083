import { type Flow, readKey } from "../../efi/flow.ts";
import { isCharacter } from "../../efi/keys.ts";
import type { NumberField } from "./numbers.ts";

/** Redraws the form with `text` in place of the field, and the input error sign on or off. */
export type ShowDigits = (text: string, error: boolean) => void;

/** A number is typed in place. A digit that would take it out of range is refused at once. */
export function* editNumber(field: NumberField, show: ShowDigits): Flow<bigint | undefined> {
  const [before, , after] = field.parts;
  const numberOf = (text: string): bigint => {
    const magnitude = BigInt(`${field.radix === 16 ? "0x" : ""}0${text.replace("-", "")}`);
    return text.startsWith("-") ? -magnitude : magnitude;
  };
  let typed = "";
  let error = false;
  for (;;) {
    show(before + typed.padEnd(field.digits) + after, error);
    const key = yield* readKey();
    if (key === "Esc") return undefined;
    if (["Enter", "Up", "Down", "Left", "Right"].includes(key)) {
      const value = typed === "" ? field.value : numberOf(typed);
      if (value >= field.minimum && value <= field.maximum) return value;
      error = true;
    } else if (key === "Backspace") {
      typed = typed.slice(0, -1);
      error = false;
    } else if (key === "-" && typed === "" && field.minimum < 0n) {
      typed = "-";
    } else if (isCharacter(key) && typed.length < field.digits) {
      const value = Number.isNaN(Number.parseInt(key, field.radix)) ? undefined : numberOf(typed + key);
      error = value === undefined || (typed.startsWith("-") ? value < field.minimum : value > field.maximum);
      if (!error) typed += key;
    }
  }
}

/** What a driver does for its forms: EFI_HII_CONFIG_ACCESS_PROTOCOL, with a method for each browser action. */
import type { MaybeFlow } from "../efi/flow.ts";
import type { Form, Question, Store, Value } from "./model.ts";
import type { Struct } from "./struct.ts";

/** The browser's working copy of a store. Writing to it does not count as a change by the user. */
export interface BrowserData {
  read(store: Store): Struct;
  write(struct: Struct): void;
}

/** `apply` saves the form at once, without F10. `back` leaves the form, `exit` the form set, and `quit` the browser. */
export type ActionRequest = "apply" | "back" | "exit" | "quit";

/** Keeps the password of a password question, which then never passes through a store. */
export interface PasswordKeeper {
  isSet(): boolean;
  verify(password: string): MaybeFlow<boolean>;
  change(old: string, password: string): MaybeFlow<void>;
}

/** Only questions marked INTERACTIVE reach the callbacks. */
export interface FormDriver {
  /** A store's present content. Without it the browser starts from the form's defaults. */
  load?(store: Store): Uint8Array | undefined;
  save?(struct: Struct): void;
  password?(question: Question): PasswordKeeper;
  /** Called before a form is shown, each time that it is come to. */
  open?(form: Form): void;
  /** Called for each question as its form opens. May supply the value. */
  retrieve?(question: Question, data: BrowserData): Value | undefined;
  /** Called before a value changes or a link is followed. False stops it. */
  changing?(question: Question, value: Value, data: BrowserData): MaybeFlow<boolean>;
  changed?(question: Question, value: Value, data: BrowserData): MaybeFlow<ActionRequest | undefined>;
}

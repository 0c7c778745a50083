/** The Setup password: its form, and the gate after F2. It guards Setup and has nothing to do with the drives. */
import { type Flow, resetSystem } from "../../efi/flow.ts";
import type { Status } from "../../efi/status.ts";
import { askRequired, messageBox } from "../prompts/ask-required.ts";
import { CONFIRM_PASSWORD } from "../prompts/labels.ts";
import type { BootServices, Driver } from "../services.ts";
import forms from "./forms.vfr";
import { Vault } from "./vault.ts";

const OUTCOMES: Readonly<Partial<Record<Status, readonly string[]>>> = {
  SUCCESS: ["New password is updated successfully!"],
  UNSUPPORTED: ["New password is not strong enough!", "Use 8 or more of a-z, A-Z, 0-9 and symbols, and no runs."],
  ALREADY_STARTED: ["New password is found in the history passwords!"],
};

export function adminPassword(services: BootServices): Driver {
  const { console, hii, board } = services;
  const vault = new Vault(services);

  function* verify(password: string): Flow<boolean> {
    const status = vault.verify(password);
    if (status !== "ACCESS_DENIED") return status === "SUCCESS";
    yield* messageBox(console, "Password retry count reach, reset system!");
    return yield* resetSystem("reset");
  }

  function* change(old: string, password: string): Flow {
    yield* messageBox(console, ...(OUTCOMES[vault.change(old, password)] ?? ["New password update fails!"]));
  }

  function* enrol(): Flow {
    while (!vault.isSet()) {
      const password = yield* askRequired(console, "Please set admin password");
      if (password === (yield* askRequired(console, CONFIRM_PASSWORD))) yield* change("", password);
      else yield* messageBox(console, "Password are not the same!");
    }
  }

  const { strings } = hii.install(forms, { password: () => ({ isSet: () => vault.isSet(), verify, change }) });
  strings.set("STATUS_NOW", () => strings.get(vault.isSet() ? "INSTALLED" : "NOT_INSTALLED"));

  return {
    *guardSetup(): Flow<boolean> {
      if (vault.isSet()) {
        while (!(yield* verify(yield* askRequired(console, "Please input admin password")))) {
          yield* messageBox(console, "Incorrect password!");
        }
      } else if (board.forceEnrolment) {
        yield* enrol();
      }
      return true;
    },
  };
}

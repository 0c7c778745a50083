/** The Setup password: its form, and the gate after F2. It guards Setup and has nothing to do with the drives. */
import { type Flow, resetSystem } from "../../efi/flow.ts";
import { ask } from "../../efi/popup.ts";
import type { Status } from "../../efi/status.ts";
import type { StringId } from "../../hii/model.ts";
import { askRequired } from "../prompts/ask-required.ts";
import { CONFIRM_PASSWORD } from "../prompts/labels.ts";
import type { BootServices, Driver } from "../services.ts";
import forms from "./forms.vfr";
import { Vault } from "./vault.ts";

const OUTCOMES: Readonly<Partial<Record<Status, readonly StringId[]>>> = {
  SUCCESS: ["UPDATED"],
  UNSUPPORTED: ["TOO_WEAK", "RULES"],
  ALREADY_STARTED: ["USED_BEFORE"],
};

export function adminPassword(services: BootServices): Driver {
  const { console, hii, board } = services;
  const vault = new Vault(services);

  function* tell(...lines: readonly StringId[]): Flow {
    yield* ask(console, ["", ...[...lines, "PRESS_ENTER"].map((id) => strings.get(id)), ""], "Enter");
  }

  function* verify(password: string): Flow<boolean> {
    const status = vault.verify(password);
    if (status !== "ACCESS_DENIED") return status === "SUCCESS";
    yield* tell("NO_MORE_TRIES");
    return yield* resetSystem("reset");
  }

  function* change(old: string, password: string): Flow {
    yield* tell(...(OUTCOMES[vault.change(old, password)] ?? ["NOT_UPDATED"]));
  }

  function* enrol(): Flow {
    while (!vault.isSet()) {
      const password = yield* askRequired(console, "Please set admin password");
      if (password === (yield* askRequired(console, CONFIRM_PASSWORD))) yield* change("", password);
      else yield* tell("NOT_THE_SAME");
    }
  }

  const { strings } = hii.install(forms, { password: () => ({ isSet: () => vault.isSet(), verify, change }) });
  strings.set("STATUS_NOW", (language) => strings.get(vault.isSet() ? "INSTALLED" : "NOT_INSTALLED", language));

  return {
    *guardSetup(): Flow<boolean> {
      if (vault.isSet()) {
        while (!(yield* verify(yield* askRequired(console, "Please input admin password")))) {
          yield* tell("INCORRECT");
        }
      } else if (board.forceEnrolment) {
        yield* enrol();
      }
      return true;
    },
  };
}

/** The password question: the old password if there is one, then the new one twice. */
import { type Flow, settle } from "../../efi/flow.ts";
import type { PasswordKeeper } from "../driver.ts";
import type { TextQuestion } from "../model.ts";
import { alert, type Surface } from "./dialogs.ts";
import { editText } from "./edit-text.ts";
import type { Body } from "./geometry.ts";
import type { Settings } from "./settings.ts";

/** Where no driver keeps the password, the question's own storage does. */
function keptInForm(question: TextQuestion, settings: Settings): PasswordKeeper {
  return {
    isSet: () => settings.value(question) !== "",
    verify: (password) => password === settings.value(question),
    change: (_, password) => settings.write(question, password),
  };
}

export function* editPassword(surface: Surface, body: Body, question: TextQuestion, settings: Settings): Flow {
  const { strings } = surface;
  const keeper = settings.owner.driver.password?.(question) ?? keptInForm(question, settings);
  const ask = (prompt: string): Flow<string | undefined> => editText(surface, body, question, strings.get(prompt));
  const isSet = keeper.isSet();
  const old = isSet ? yield* ask("ASK_PASSWORD") : "";
  if (old === undefined) return;
  if (isSet && !(yield* settle(keeper.verify(old)))) return yield* alert(surface, strings.get("WRONG_PASSWORD"));
  const password = yield* ask("ASK_NEW");
  const again = password === undefined ? undefined : yield* ask("ASK_AGAIN");
  if (again === undefined) return;
  if (again === password) yield* settle(keeper.change(old, password));
  else yield* alert(surface, strings.get("NOT_THE_SAME"));
}

/** Setup's own two pages, from which the drivers' forms are reached. */

import { ascii } from "../../efi/bytes.ts";
import { type Flow, resetSystem } from "../../efi/flow.ts";
import { ask } from "../../efi/popup.ts";
import { browse } from "../../hii/browser/browser.ts";
import type { HiiDatabase, PackageList } from "../../hii/database.ts";
import type { ActionRequest } from "../../hii/driver.ts";
import type { StringId } from "../../hii/model.ts";
import { PLATFORM_SETUP_CLASS, type Question, type Value } from "../../hii/model.ts";
import type { StringTable } from "../../hii/strings.ts";
import { LANGUAGE_NAME } from "../../hii/strings.ts";
import { BOOT_SERVICE_ACCESS, NON_VOLATILE, RUNTIME_ACCESS } from "../../platform/variables.ts";
import type { BootServices } from "../services.ts";
import deviceManagerForms from "./device-manager.vfr";
import frontPageForms from "./front-page.vfr";
import { LANGUAGES, languageFrom, PLATFORM_LANG } from "./language.ts";

const LABEL = 1;
const LANGUAGE_QUESTION = 0x1000;
const FIRST_LINK_ID = 0x1000;

function installDeviceManager(hii: HiiDatabase): void {
  const installed = hii.install(deviceManagerForms);
  const copied = (id: StringId, from: StringTable, as: StringId): StringId => {
    for (const language of LANGUAGES) installed.strings.set(as, from.get(id, language), language);
    return as;
  };
  const listAll = (except?: PackageList): void => {
    const links = hii
      .ofClass(PLATFORM_SETUP_CLASS)
      .filter((list) => list !== except)
      .map(({ formSet, strings }, i) => ({
        kind: "goto" as const,
        id: FIRST_LINK_ID + i,
        formSet: formSet.guid,
        prompt: copied(formSet.title, strings, `TITLE_${i}`),
        help: copied(formSet.help, strings, `HELP_${i}`),
      }));
    installed.update(LABEL, links);
  };
  listAll();
  hii.notices.listen(({ type, list }) => listAll(type === "remove" ? list : undefined));
}

function installFrontPage({ hii, variables }: BootServices): PackageList {
  hii.language = languageFrom(variables.get(PLATFORM_LANG));

  const installed = hii.install(frontPageForms, {
    retrieve: ({ id }) => (id === LANGUAGE_QUESTION ? BigInt(LANGUAGES.indexOf(hii.language)) : undefined),

    *changed({ name }: Question, value: Value): Flow<ActionRequest | undefined> {
      if (name === "Continue") return "exit";
      if (name === "Reset") return yield* resetSystem("reset");
      hii.language = LANGUAGES[Number(value)] ?? hii.language;
      variables.set(PLATFORM_LANG, NON_VOLATILE | BOOT_SERVICE_ACCESS | RUNTIME_ACCESS, ascii(`${hii.language}\0`));
      return undefined;
    },
  });
  const { strings } = installed;
  const options = LANGUAGES.map((tag, i) => ({
    text: strings.set(tag, strings.get(LANGUAGE_NAME, tag)),
    value: BigInt(i),
  }));
  installed.update(LABEL, [
    { kind: "oneof", id: LANGUAGE_QUESTION, prompt: "LANGUAGE", help: "LANGUAGE_HELP", callback: true, options },
  ]);
  return installed;
}

/** Gives the flow that runs Setup, which returns when the user continues the boot or chooses an option. */
export function installSetup(services: BootServices): () => Flow {
  const { console, hii } = services;
  installDeviceManager(hii);
  const frontPage = installFrontPage(services);
  return function* (): Flow {
    const { resetRequired } = yield* browse(console, hii, frontPage);
    if (!resetRequired) return;
    yield* ask(console, [frontPage.strings.get("MUST_RESET"), frontPage.strings.get("RESET_KEY")], "Enter");
    yield* resetSystem("reset");
  };
}

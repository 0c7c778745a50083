/** Asks who is there, once any profile has a credential, and holds that user to their rights. */
import type { Flow } from "../../efi/flow.ts";
import type { CardUnlock } from "../card-unlock/driver.ts";
import type { BootServices, Driver } from "../services.ts";
import { CardPin } from "./card-pin.ts";
import { CardProvider } from "./card-provider.ts";
import { Dialogue } from "./dialogue.ts";
import forms from "./forms.vfr";
import { Logon } from "./logon.ts";
import { isManager, UserManager } from "./manager.ts";
import { passwordProvider } from "./password-provider.ts";
import { installUserForms } from "./setup.ts";

export function cardPin(services: BootServices): CardPin {
  return new CardPin(services, new Dialogue(services.console, services.hii.stringTable(forms.strings)));
}

export function users(
  services: BootServices,
  pin: CardPin,
  drives: CardUnlock,
): Driver & { readonly manager: UserManager } {
  const { dialogue } = pin;
  const manager = new UserManager(services);
  const providers = {
    password: passwordProvider(services, manager, dialogue),
    card: new CardProvider(services, manager, pin, drives),
  };
  const logon = new Logon(services, manager, providers, dialogue);

  function* guardSetup(): Flow<boolean> {
    return manager.allowed("setup") || (yield* dialogue.refuse("NO_SETUP"));
  }

  function* switchUser(): Flow<boolean> {
    yield* logon.fromList();
    return yield* guardSetup();
  }

  installUserForms(services, { manager, providers, pin, switchUser });
  return {
    manager,
    guardSetup,

    *afterDxe(): Flow {
      const profiles = manager.profiles();
      const open = profiles.every(({ policy }) => policy.needs.length === 0) ? profiles.find(isManager) : undefined;
      if (open) manager.identified(open, []);
      else yield* logon.atPost();
    },
  };
}

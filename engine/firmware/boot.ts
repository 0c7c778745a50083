/** The firmware from power-on to the OS, and from a wake-up back to it. Every driver is listed here. */

import { type Flow, settle } from "../efi/flow.ts";
import { ask } from "../efi/popup.ts";
import { adminPassword } from "./admin-password/driver.ts";
import { BootManager, type LoadedImage } from "./boot-manager/driver.ts";
import type { BootOption } from "./boot-manager/options.ts";
import { bootPrompt } from "./boot-prompt.ts";
import { CardUnlock } from "./card-unlock/driver.ts";
import { flashLock } from "./flash-update/lock.ts";
import { installSetup } from "./front-page/setup.ts";
import { hddPassword, resumeHddPassword } from "./hdd-password/driver.ts";
import { registerImagePolicy } from "./image-policy/handlers.ts";
import { installKeyboard } from "./keyboard/driver.ts";
import { measuredBoot } from "./measured-boot/driver.ts";
import { opalPassword, resumeOpalPassword } from "./opal-password/driver.ts";
import { physicalPresence } from "./physical-presence/driver.ts";
import { securityReport } from "./security-report/driver.ts";
import type { BootServices, Driver, ResumeServices } from "./services.ts";
import { runShell } from "./shell/shell.ts";
import { cardPin, users } from "./users/driver.ts";

export type FirmwarePhase = "post" | "prompt" | "setup" | "shell";

class Boot {
  readonly #drivers: readonly Driver[];
  readonly #manager: BootManager;
  #setup: (() => Flow) | undefined;

  /** The Device Manager lists drivers, and handlers run, in the order of creation. Drivers run in that of the list. */
  constructor(
    private readonly services: BootServices,
    private readonly enter: (phase: FirmwarePhase) => void,
  ) {
    const pin = cardPin(services);
    const cards = new CardUnlock(services, pin);
    const opal = opalPassword(services, cards);
    const [presence, hdd, admin, identity] = [
      physicalPresence(services),
      hddPassword(services, cards),
      adminPassword(services),
      users(services, pin, cards),
    ] as const;
    this.#manager = new BootManager(services, registerImagePolicy(services, identity.manager));
    this.#drivers = [
      this.#manager,
      measuredBoot(services),
      presence,
      hdd,
      opal,
      flashLock(services),
      securityReport(services),
      identity,
      admin,
    ];
    installKeyboard(services);
  }

  *run(): Flow<LoadedImage> {
    const { services } = this;
    for (const driver of this.#drivers) yield* settle(driver.connect?.());
    services.emit({ type: "end-of-dxe" });
    for (const driver of this.#drivers) driver.endOfDxe?.();
    services.variables.endOfDxe();
    services.lockBox.seal();
    for (const driver of this.#drivers) yield* settle(driver.afterDxe?.());

    for (;;) {
      this.enter("prompt");
      const image = yield* (yield* bootPrompt(services)) === "setup" ? this.#throughSetup() : this.#inOrder();
      if (!image) continue;
      for (const driver of this.#drivers) driver.exitBootServices?.();
      services.variables.exitBootServices();
      return image;
    }
  }

  /** An option that was chosen in Setup and fails, or ends, leads back into Setup. */
  *#throughSetup(): Flow<LoadedImage | undefined> {
    this.enter("setup");
    for (const driver of this.#drivers) if (driver.guardSetup && !(yield* driver.guardSetup())) return undefined;
    this.#setup ??= installSetup(this.services);
    for (;;) {
      yield* this.#setup();
      const choice = this.#manager.takeChoice();
      if (!choice) return yield* this.#inOrder();
      const image = yield* this.#start(choice);
      if (image) return image;
      this.enter("setup");
    }
  }

  *#inOrder(): Flow<LoadedImage | undefined> {
    const urgent = this.#drivers.flatMap((driver) => driver.urgentOptions?.() ?? []);
    for (const option of [...urgent, ...this.#manager.options.list().filter(({ active }) => active)]) {
      const image = yield* this.#start(option);
      if (image) return image;
    }
    this.enter("post");
    yield* ask(this.services.console, ["No bootable option was found.", "Press ENTER to continue"], "Enter");
    return undefined;
  }

  /** Gives the image if it is one that leads to an OS. */
  *#start(option: BootOption): Flow<LoadedImage | undefined> {
    for (const driver of this.#drivers) driver.beforeOption?.();
    const image = this.#manager.load(option);
    if (typeof image === "string") {
      this.enter("post");
      yield* this.#manager.showFailure(option, image);
    } else if (image.runs === "shell") {
      this.enter("shell");
      yield* runShell(this.services, image.drive);
    } else return image;
    for (const driver of this.#drivers) driver.afterOption?.();
    return undefined;
  }
}

/** Returns the image that is to start the OS. */
export function boot(services: BootServices, enter: (phase: FirmwarePhase) => void): Flow<LoadedImage> {
  enter("post");
  return new Boot(services, enter).run();
}

export function resume(services: ResumeServices): void {
  services.lockBox.duringResume(() => {
    resumeHddPassword(services);
    resumeOpalPassword(services);
  });
}

/** The firmware from power-on to the OS, and from a wake-up back to it. Every driver is listed here. */
import type { Flow } from "../efi/flow.ts";
import { adminPassword } from "./admin-password/driver.ts";
import { bootPrompt } from "./boot-prompt.ts";
import { runSetup } from "./front-page/setup.ts";
import { hddPassword, resumeHddPassword } from "./hdd-password/driver.ts";
import { opalPassword, resumeOpalPassword } from "./opal-password/driver.ts";
import { physicalPresence } from "./physical-presence/driver.ts";
import type { BootServices, Driver, ResumeServices } from "./services.ts";

export type FirmwarePhase = "post" | "prompt" | "setup";

function* admitted(drivers: readonly Driver[]): Flow<boolean> {
  for (const driver of drivers) if (driver.guardSetup && !(yield* driver.guardSetup())) return false;
  return true;
}

/** Returns when it is time to start the OS. */
export function* boot(services: BootServices, enter: (phase: FirmwarePhase) => void): Flow {
  enter("post");
  // The Device Manager lists drivers in the order in which they are created. They run in the order of the list.
  const opal = opalPassword(services);
  const drivers = [physicalPresence(services), hddPassword(services), opal, adminPassword(services)];
  for (const driver of drivers) if (driver.connect) yield* driver.connect();

  services.emit({ type: "end-of-dxe" });
  for (const driver of drivers) driver.endOfDxe?.();
  services.variables.endOfDxe();
  services.lockBox.seal();

  for (enter("prompt"); (yield* bootPrompt(services)) === "setup"; enter("prompt")) {
    enter("setup");
    if (!(yield* admitted(drivers))) continue;
    yield* runSetup(services);
    break;
  }
  services.variables.exitBootServices();
}

export function resume(services: ResumeServices): void {
  services.lockBox.duringResume(() => {
    resumeHddPassword(services);
    resumeOpalPassword(services);
  });
}

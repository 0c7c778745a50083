/** The firmware from power-on to the OS, and from a wake-up back to it. Every driver is listed here. */
import type { Flow } from "../efi/flow.ts";
import { bootPrompt } from "./boot-prompt.ts";
import { runSetup } from "./front-page/setup.ts";
import { hddPassword, resumeHddPassword } from "./hdd-password/driver.ts";
import { opalPassword, resumeOpalPassword } from "./opal-password/driver.ts";
import { physicalPresence } from "./physical-presence/driver.ts";
import type { BootServices, ResumeServices } from "./services.ts";

export type FirmwarePhase = "post" | "prompt" | "setup";

/** Returns when it is time to start the OS. */
export function* boot(services: BootServices, enter: (phase: FirmwarePhase) => void): Flow {
  enter("post");
  // The Device Manager lists drivers in the order in which they are created. They run in the order of the list.
  const opal = opalPassword(services);
  const drivers = [physicalPresence(services), hddPassword(services), opal];
  for (const driver of drivers) if (driver.connect) yield* driver.connect();

  services.emit({ type: "end-of-dxe" });
  for (const driver of drivers) driver.endOfDxe?.();
  services.variables.endOfDxe();
  services.lockBox.seal();

  enter("prompt");
  if ((yield* bootPrompt(services)) === "setup") {
    enter("setup");
    yield* runSetup(services);
  }
  services.variables.exitBootServices();
}

export function resume(services: ResumeServices): void {
  services.lockBox.duringResume(() => {
    resumeHddPassword(services);
    resumeOpalPassword(services);
  });
}

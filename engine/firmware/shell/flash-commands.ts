/** The firmware shell's commands for the firmware itself. */
import type { Flow } from "../../efi/flow.ts";
import { must } from "../../efi/status.ts";
import { versionOf } from "../../platform/fv/code-flash.ts";
import { verdictOf } from "../../platform/security-handlers.ts";
import { requestOpenFlash } from "../flash-update/lock.ts";
import { updateFirmware } from "../flash-update/update.ts";
import type { ShellCommands } from "./command.ts";

export const FLASH_COMMANDS: ShellCommands = {
  ver: {
    usage: "ver",
    summary: "Shows the firmware's version, its files and its lock",
    takes: [0, 0],
    run: (_, { services: { codeFlash } }) => [
      `Firmware: ${codeFlash.version}. The flash is ${codeFlash.main.isWritable ? "writable" : "locked"}.`,
      ...codeFlash
        .volumes()
        .flatMap((volume) => volume.files().map((file) => `  ${file.name}, version ${versionOf(file)}`)),
    ],
  },
  fwupdate: {
    usage: "fwupdate FILE | -u",
    summary: "Updates the firmware; -u asks to unlock the flash",
    takes: [1, 1],
    *run([path = ""], { names, services, print }): Flow<string[]> {
      if (path.toLowerCase() === "-u") {
        must(requestOpenFlash(services));
        return ["Now reset, and press F10 when the firmware asks."];
      }
      const update = names.read(path);
      must(verdictOf(services.handlers.files.run(names.subjectOf(path))).status);
      yield* updateFirmware(services, update, () => print("Writing the flash. Do not power off."));
      return [`The firmware is now ${services.codeFlash.version}. Reset to start it.`];
    },
  },
};

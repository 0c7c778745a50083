import fc from "fast-check";
import { expect, test } from "vitest";
import { updateFirmware } from "../../../engine/firmware/flash-update/update.ts";
import { COMMANDS } from "../../../engine/firmware/shell/shell.ts";
import { FlashChip } from "../../../engine/platform/flash/chip.ts";
import { CodeFlash } from "../../../engine/platform/fv/code-flash.ts";
import { APPLICATIONS, factoryCode, updateVolume } from "../../../engine/platform/fv/releases.ts";
import { damaged, runs, survives } from "../../support/fuzz.ts";
import { FIRMWARE_SHELL, play, shellLines } from "../../support/script.ts";

const WORDS = String.raw`
fs0: fs0:\ fs0:notes.txt fs0:EFI fs0:\EFI\BOOT fs1:FIRMWARE.FD fs1:startup.nsh fv0: load0: blk0: fs9: a a.nsh a\b . .. \ *
"" " > >> >a 1> -r -d -u -n +r -a 0 7 -1 99999999999 constructor __proto__ BootOrder en-US : ?`
  .trim()
  .split(/\s+/);

test("any line in the firmware shell ends with an exit status", () => {
  const name = fc.constantFrom(...Object.keys(COMMANDS), "a.nsh", "fs0:", "help");
  const line = fc
    .tuple(name, fc.array(fc.constantFrom(...WORDS), { maxLength: 4 }))
    .map((each) => each.flat().join(" "));
  fc.assert(
    fc.property(fc.array(line, { minLength: 40, maxLength: 40 }), (lines) => {
      const shell = play(`drives sata-ssd usb-update ; power on ; ${FIRMWARE_SHELL} ; key Esc ; shell "fs0:"`);
      for (const each of lines) expect(shell.andThen(shellLines(each)).reports[0].exit, each).toBeTypeOf("number");
    }),
    runs(10),
  );
});

test("a damaged update is refused, or leaves both applications in the flash", () => {
  survives(
    damaged(updateVolume()),
    500,
    (update) => {
      const codeFlash = new CodeFlash(new FlashChip(factoryCode()));
      const flow = updateFirmware({ codeFlash, emit() {} }, update, () => {});
      while (!flow.next(60).done);
      for (const guid of Object.values(APPLICATIONS)) expect(codeFlash.pathOf(guid, "PE32")).toBeDefined();
    },
    "StatusError",
  );
});

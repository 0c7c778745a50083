import fc from "fast-check";
import { expect, test } from "vitest";
import { fromHex, toHex } from "../../../engine/efi/bytes.ts";
import { isOneCellEach } from "../../../engine/efi/text.ts";
import { flatten } from "../../../engine/efi/view.ts";
import { describeVariable } from "../../../engine/firmware/describe-variable.ts";
import { loadFlash, saveFlash } from "../../../engine/machine/saved.ts";
import { checkSavedMachine } from "../../../engine/machine/schemas/saved-machine.ts";
import { readFlash } from "../../../engine/platform/flash/flash-store.ts";
import { flashImage, freshRecord } from "../../../engine/platform/flash/store-format.ts";
import { reportStep } from "../../../engine/training/script/report.ts";
import { BareStage, ScriptRunner } from "../../../engine/training/script/runner.ts";
import { edited, edits, runs, unlessRefused } from "../../support/fuzz.ts";
import { answerPopups, cheapPbkdf2, ENROL_ADMINISTRATOR, LOCK_BOTH, stepsOf, tryStep } from "../../support/inputs.ts";
import { addBootOption, DEVICE_MANAGER, enter, FIRMWARE_SHELL, play, setHddPassword } from "../../support/script.ts";

const PASSWORD = "maple42";
const stage = (saved?) => new ScriptRunner(new BareStage({ saved, pbkdf2: cheapPbkdf2 }));

const SOUND = JSON.stringify(
  play(
    [
      "drives sata-hdd nvme-opal usb-stick ; power on ; key Enter",
      'shell "echo hello > /mnt/sda/a-long-name.txt" ; reset',
      `key F2 ; open "Boot Maintenance" ; ${addBootOption("Larch")} ; reset`,
      LOCK_BOTH,
      `${ENROL_ADMINISTRATOR} ; key Esc Esc Esc ; reset`,
    ].join(" ; "),
    stage(),
  ).machine.save(),
);

const TOURS = [
  'key Enter ; shell "lsblk; ls /mnt/sda /mnt/nvme0n1; cat /mnt/sda/notes.txt; echo x > /mnt/nvme0n1/new.txt" ; sleep ; wake',
  'key Enter ; shell "sedutil-cli --query /dev/nvme0; sedutil-cli -n --listLockingRanges maple42 /dev/nvme0"',
  `${FIRMWARE_SHELL} ; shell "dmpstore" ; shell "ls fs0:" ; shell "ls fs1:" ; shell "tpmlog"`,
  'key F2 ; open "Boot Maintenance" ; open "Change Boot" ; key Enter Down + Enter Esc ; open "Delete" ; key Enter y',
  `${DEVICE_MANAGER} ; open "User Manager" ; key Enter Down Enter Down Enter Esc Esc`,
  `${DEVICE_MANAGER} ; open "Measured Boot" ; key Down Enter Esc Esc ; open "Security Report" ; key Down Esc`,
  `${DEVICE_MANAGER} ; open "HDD Security" ; key Enter Esc Esc ; open "TCG Drive" ; open "Alder" ; key Space`,
].map(stepsOf);

function tour(machine, tours = TOURS): void {
  const saved = unlessRefused(() => checkSavedMachine(machine));
  if (!saved) return;
  const runner = stage(saved);
  tryStep(runner, stepsOf("power on")[0]);
  for (const steps of tours) {
    answerPopups(runner, PASSWORD);
    for (const step of [...steps, ...stepsOf("reset")]) {
      tryStep(runner, step);
      expect(flatten(runner.machine.view()).text.filter((row) => !isOneCellEach(row))).toEqual([]);
    }
    reportStep(steps[0], [], runner.machine);
  }
  runner.machine.state().variables.forEach(describeVariable);
  checkSavedMachine(runner.machine.save());
}

const place = fc.noBias(fc.nat());
const length = fc.option(fc.integer({ min: 1, max: 40 }), { freq: 2, nil: undefined });
const harm = fc.array(fc.tuple(place, edits, length), { minLength: 1, maxLength: 4 });

function harmCells(cells: Record<string, string>, changes, keepLength = false): void {
  const keys = Object.keys(cells);
  for (const [at, bytes, end] of changes) {
    const key = keys[at % keys.length];
    cells[key] = toHex(edited(fromHex(cells[key]), bytes).subarray(0, keepLength ? undefined : end));
  }
}

function harmVariables(machine, changes): void {
  const variables = [...readFlash(loadFlash(machine.flash)).variables];
  for (const [at, bytes, end] of changes) {
    const variable = variables[at % variables.length];
    variables[at % variables.length] = { ...variable, data: edited(variable.data, bytes).subarray(0, end) };
  }
  machine.flash = saveFlash(flashImage(variables.map(freshRecord)));
}

test.each([
  ["variables", harmVariables],
  ["flash blocks", (machine, changes) => harmCells(machine.flash, changes, true)],
  ["TPer cells", ({ drives }, changes) => harmCells(drives[1].tper[changes.length > 1 ? "locking" : "admin"], changes)],
  ["sectors", ({ drives }, changes) => drives.map(({ sectors }) => harmCells(sectors, changes, true))],
])("a machine with damaged %s is refused, or goes through Setup and the OS", (_, damage) => {
  fc.assert(
    fc.property(harm, (changes) => {
      const machine = JSON.parse(SOUND);
      damage(machine, changes);
      tour(machine);
    }),
    runs(2),
  );
});

const WITH_CARD = JSON.stringify(
  play(
    [
      `drives sata-hdd usb-update ; swap-pc cedar ; jumper on ; power on ; ${FIRMWARE_SHELL} ; key Esc`,
      'shell "fwupdate fs1:FIRMWARE.FD" ; wait 120 ; jumper off ; card insert red ; reset',
      `${setHddPassword("123456")} ; key y ; ${enter("123456")} ; expect "Press F2"`,
    ].join(" ; "),
    stage(),
  ).machine.save(),
);

test.each([
  ["firmware", (machine, changes) => harmCells(machine.code, changes, true)],
  ["card keys", harmVariables],
])("a machine with damaged %s is refused, or boots", (_, damage) => {
  const steps = stepsOf(`${FIRMWARE_SHELL} ; key Esc ; shell "ver" ; shell "ls fv0:" ; shell "dmpstore"`);
  fc.assert(
    fc.property(harm, (changes) => {
      const machine = JSON.parse(WITH_CARD);
      damage(machine, changes);
      tour(machine, [steps]);
    }),
    runs(5),
  );
});

test("a user's name and a boot option's may hold escape sequences and wide characters", () => {
  const machine = JSON.parse(SOUND);
  const inHex = (text: string) => Buffer.from(text, "utf16le").toString("hex");
  for (const name of ["Rescue", "Admini"]) {
    expect(machine.flash[0]).toContain(inHex(name));
    for (const block of Object.keys(machine.flash))
      machine.flash[block] = machine.flash[block].replaceAll(inHex(name), inHex("\x1b[2J漢\u202e"));
  }
  tour(checkSavedMachine(machine));
});

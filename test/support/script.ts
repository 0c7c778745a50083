import { flatten } from "../../engine/efi/view.ts";
import { parseScript } from "../../engine/training/script/parse.ts";
import { reportStep } from "../../engine/training/script/report.ts";
import { BareStage, ScriptRunner } from "../../engine/training/script/runner.ts";
import { onDisk } from "../../src/files/read.ts";
import { readPlayableScript } from "../../src/files/script-file.ts";
import { fastPbkdf2 } from "./pbkdf2.ts";

/** Plays a script in this process. Steps may be separated by " ; " as well as by line ends. */
export function play(script: string, runner = new ScriptRunner(new BareStage({ pbkdf2: fastPbkdf2 }))) {
  const played = parseScript(script.replaceAll(" ; ", "\n"), "test.steps").map((step) => {
    const events = runner.run(step);
    return { events, report: reportStep(step, events, runner.machine) };
  });
  return {
    machine: runner.machine,
    reports: played.map(({ report }) => report),
    events: played.flatMap(({ events }) => events),
    screen: flatten(runner.machine.view()).text.join("\n"),
    andThen: (more: string) => play(more, runner),
  };
}

export const enter = (...texts: string[]) =>
  texts.map((text) => `type ${JSON.stringify(text)} ; key Enter`).join(" ; ");

export const POWER_CYCLE = "power off ; power on";
export const DEVICE_MANAGER = 'key F2 ; open "Device Manager"';
const HDD_FORM = `${DEVICE_MANAGER} ; open "HDD Security" ; open "HDD 0"`;
export const REQUEST_USER = `${HDD_FORM} ; select "Request to set User" ; key Space`;

/** From the boot prompt back to it, with a user password on the first SATA drive. */
export const setHddPassword = (password: string) => `${REQUEST_USER} ; ${POWER_CYCLE} ; ${enter(password, password)}`;

export const TCG_FORM = `${DEVICE_MANAGER} ; open "TCG Drive Management"`;
export const opalRequest = (label: string, model = "Alder") =>
  `${TCG_FORM} ; open "${model}" ; select "${label}" ; key Space`;

/** From the boot prompt back to it, with the first drive of that model owned and locking. */
export const enableOpal = (password: string, model = "Alder") =>
  `${opalRequest("Enable Feature", model)} ; reset ; ${enter(password, password)}`;

export const SETUP_PASSWORD_FORM = `${DEVICE_MANAGER} ; open "User Password Management"`;
export const setSetupPassword = (password: string) =>
  `${SETUP_PASSWORD_FORM} ; key Enter ; ${enter(password, password)} ; key Enter`;

/** These two start and end on the first form of the Boot Maintenance Manager. The second is for three options. */
export const addBootOption = (model: string) =>
  `open "Add Boot Option" ; open "${model}" ; open "<EFI>" ; open "<BOOT>" ; open "BOOTX64.EFI" ; open "Commit"`;
export const MAKE_LAST_FIRST = 'open "Change Boot Order" ; key Enter Down Down + + Enter Esc';

export const FIRMWARE_SHELL = 'key F2 ; open "Boot Manager" ; open "Firmware Shell"';

export const shellLines = (...lines: string[]) => lines.map((line) => `shell ${JSON.stringify(line)}`).join("\n");

export const playSaved = (saved, script: string) =>
  play(script, new ScriptRunner(new BareStage({ saved, pbkdf2: fastPbkdf2 })));

/** A script with whatever profiles lie beside it. A step that fails throws. */
export async function playFile(path: string) {
  const runner = new ScriptRunner(new BareStage({ pbkdf2: fastPbkdf2 }));
  for (const step of (await readPlayableScript(onDisk(path))).steps) runner.run(step);
}

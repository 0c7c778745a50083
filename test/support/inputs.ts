import fc from "fast-check";
import { parseScript } from "../../engine/training/script/parse.ts";
import { enter, opalRequest, REQUEST_USER } from "./script.ts";

export const WANDERING_DRIVES = ["sata-hdd", "nvme-opal"];
export const PASSWORDS = ["maple42", "cedar55"];

const drive = fc.constantFrom(...WANDERING_DRIVES);
const password = fc.constantFrom(...PASSWORDS);
const key = fc.constantFrom(
  "Enter",
  "Enter",
  "Esc",
  "Up",
  "Down",
  "Down",
  "Space",
  "F2",
  "F9",
  "F10",
  "y",
  "Tab",
  "Backspace",
);

const command = password.chain((word) =>
  fc.constantFrom(
    `hdparm --security-set-pass ${word} /dev/sda`,
    `hdparm --security-unlock ${word} /dev/sda`,
    `hdparm --security-disable ${word} /dev/sda`,
    `hdparm --security-erase ${word} /dev/sda`,
    `sedutil-cli -n --initialSetup ${word} /dev/nvme0; sedutil-cli -n --enableLockingRange 0 ${word} /dev/nvme0`,
    `sedutil-cli -n --setLockingRange 0 RW ${word} /dev/nvme0`,
    `sedutil-cli -n --revertTPer ${word} /dev/nvme0`,
    "cat /mnt/sda/notes.txt /mnt/nvme0n1/notes.txt",
    "echo more >> /mnt/nvme0n1/a.txt",
    "reboot",
  ),
);

const move = fc.oneof(
  { weight: 3, arbitrary: key.map((name) => `key ${name}`) },
  { weight: 3, arbitrary: password.map((word) => enter(word, word)) },
  { weight: 3, arbitrary: command.map((line) => `key Enter ; shell ${JSON.stringify(line)}`) },
  {
    weight: 3,
    arbitrary: fc.constantFrom("power off ; power on", "reset", "sleep", "sleep ; wake", "wake", "wait 9000"),
  },
  fc.constantFrom(`${REQUEST_USER} ; power off ; power on`, `${opalRequest("Enable Feature")} ; reset`),
  fc.tuple(drive, fc.constantFrom("", "", "usb", "usb-basic", "port 3")).map(([name, how]) => `attach ${name} ${how}`),
  fc.constantFrom(
    "detach sata-hdd",
    "jumper on",
    "swap-pc ; power on",
    "keyboard de",
    "keyboard us",
    'type "hdparm --security-erase maple42 /dev/sda" ; key Enter',
  ),
);

/** What a restless user might do, as steps. Many cannot be done when their turn comes: play them with `tryStep`. */
export const wandering = (maxLength: number) =>
  fc
    .array(move, { minLength: maxLength / 2, maxLength, size: "max" })
    .map((moves) => parseScript(["power on", ...moves].join("\n").replaceAll(" ; ", "\n"), "wandering"));

export function tryStep(runner, step) {
  try {
    runner.run(step);
  } catch (error) {
    if (error.name !== "StepFailure") throw error;
  }
}

/** All that can be seen of a machine, inside and out. */
export const snapshot = (machine) =>
  JSON.stringify([machine.view(), machine.state(), machine.save(), machine.busySeconds]);

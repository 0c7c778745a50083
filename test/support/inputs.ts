import fc from "fast-check";
import type { Pbkdf2 } from "../../engine/efi/crypto.ts";
import { NAMED_KEYS } from "../../engine/efi/keys.ts";
import { parseScript } from "../../engine/training/script/parse.ts";
import { fastPbkdf2 } from "./pbkdf2.ts";
import {
  addBootOption,
  DEVICE_MANAGER,
  enableOpal,
  enter,
  FIRMWARE_SHELL,
  MAKE_LAST_FIRST,
  opalRequest,
  POWER_CYCLE,
  REQUEST_USER,
} from "./script.ts";

const WANDERING_DRIVES = ["sata-hdd", "nvme-opal"];
const PASSWORDS = ["maple42", "cedar55"];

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

/** For tests that hash thousands of passwords and do not care how well. */
export const cheapPbkdf2: Pbkdf2 = (hash, password, salt, _rounds, length) =>
  fastPbkdf2(hash, password, salt, 1, length);

/** From the boot prompt into the administrator's form, with a password and the blue card enrolled. */
export const ENROL_ADMINISTRATOR = `card insert ; ${DEVICE_MANAGER} ; open "User Manager" ; open "Administrator" ; open "Enrol a password" ; ${enter("maple42", "maple42")} ; open "Enrol a smart" ; ${enter("123456")}`;

const firmwareCommand = fc.constantFrom(
  "map -r",
  "ls fs0:",
  "ls fs1:",
  "type fs0:\\notes.txt",
  "type fs1:\\notes.txt",
  "cp fs0:\\notes.txt fs1:\\copy.txt",
  "dmpstore",
  "dmpstore -d BootOrder",
  "dmpstore -d HddPassword",
  "pcr 7 hello",
  "tpmlog",
  "reset -s",
  "exit",
);

/** Whichever bus the first drive is on, one of the tools fits it. */
const drasticCommand = password.chain((word) =>
  fc.constantFrom(
    "hdparm --yes-i-know-what-i-am-doing --sanitize-block-erase /dev/sda",
    "hdparm --yes-i-know-what-i-am-doing --sanitize-overwrite hex:01020304 /dev/sda",
    "nvme sanitize /dev/nvme0 -a start-block-erase",
    "nvme format /dev/nvme0n1 --ses=1 --force",
    `sedutil-cli -n --initialSetup ${word} /dev/sda; sedutil-cli -n --enableLockingRange 0 ${word} /dev/sda`,
    `sedutil-cli -n --setLockingRange 0 RW ${word} /dev/sda`,
  ),
);

const shell = (lines: string[]) => lines.map((line) => `shell ${JSON.stringify(line)}`).join(" ; ");
const commands = (each: fc.Arbitrary<string>) => fc.array(each, { minLength: 1, maxLength: 4 }).map(shell);

/** Each starts at the boot prompt. */
const errand = fc.oneof(
  { weight: 2, arbitrary: commands(command).map((lines) => `key Enter ; attach sata-hdd ; ${lines}`) },
  commands(drasticCommand).map((lines) => `key Enter ; ${lines} ; shell "hexdump /dev/sda; hexdump /dev/nvme0n1"`),
  commands(firmwareCommand).map((lines) => `${FIRMWARE_SHELL} ; ${lines}`),
  fc.constant(`key Enter ; attach nvme-opal ; ${shell(["hexdump /dev/nvme0n1", "cat /mnt/nvme0n1/notes.txt"])}`),
  fc.constantFrom("key Enter ; sleep ; wake", "key Enter ; sleep ; detach nvme-opal ; wake ; attach nvme-opal"),
  fc.constantFrom(
    `${ENROL_ADMINISTRATOR} ; reset ; card pull`,
    `key F2 ; open "Boot Maintenance" ; ${addBootOption("Larch")} ; ${MAKE_LAST_FIRST}`,
  ),
  fc
    .tuple(
      fc.constantFrom(
        REQUEST_USER,
        ...["Enable Feature", "Update Drive", "Set Drive User", "Admin Revert"].map((label) => opalRequest(label)),
      ),
      password,
      password,
    )
    .map(([request, old, word]) => `${request} ; ${POWER_CYCLE} ; ${enter(old, old, old, word, word)}`),
);

/** No tool of the rescue OS uses a transaction, so it is sent down the cable while the machine is off. */
const transaction = fc.record({ password, ending: fc.constantFrom("commit", "abort", "hang up") });

/** Steps, a password for `answerPopups`, or a transaction that unlocks. */
type Move = string | { readonly answer: string } | { readonly password: string; readonly ending: string };

/** A wider `wandering`: also cards, users, boot options, the firmware shell, and any key. */
export const roaming = (length: number): fc.Arbitrary<Move[]> =>
  fc
    .array(
      fc.oneof(
        { weight: 2, arbitrary: move.map((each) => [each]) },
        {
          weight: 3,
          arbitrary: fc.tuple(fc.constantFrom("reset", POWER_CYCLE), fc.record({ answer: password }), errand),
        },
        transaction.map((each) => ["power off", each, "power on"]),
        fc.array(fc.constantFrom(...NAMED_KEYS), { minLength: 1 }).map((keys) => [`key ${keys.join(" ")}`]),
        fc
          .constantFrom("card insert", "card insert red", "card pull", "enrolment on", "enrolment off", "jumper off")
          .map((each) => [each]),
      ),
      { minLength: length, maxLength: length },
    )
    .map((moves) => moves.flat());

export const stepsOf = (script: string) => parseScript(script.replaceAll(" ; ", "\n"), "test.steps");

/** Gets from POST to the boot prompt, as far as this password and then Esc will do it. */
export function answerPopups(runner, word: string) {
  for (let i = 0; i < 12 && runner.machine.phase === "post"; i++) {
    for (const step of stepsOf(i < 6 ? enter(i < 4 ? word : "123456") : "key Esc Enter")) {
      if (runner.machine.phase === "post") tryStep(runner, step);
    }
  }
}

/** From the boot prompt back to it, with the first password on both drives. */
export const LOCK_BOTH = `${enableOpal("maple42")} ; ${REQUEST_USER} ; ${POWER_CYCLE} ; ${enter("maple42", "maple42", "maple42")} ; expect "Press F2"`;

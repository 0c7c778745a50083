import { expect, test } from "vitest";
import { remarkNote } from "../../../components/panels/Coach.tsx";
import { rowsOf } from "../../../components/widgets/Paragraph.tsx";
import { flatten } from "../../../engine/efi/view.ts";
import { explain, foresee } from "../../../engine/training/coach/coach.ts";
import { Player } from "../../../engine/training/player.ts";
import { LESSONS } from "../../support/lessons.ts";
import { fastPbkdf2 } from "../../support/pbkdf2.ts";
import {
  enableOpal,
  enter,
  opalRequest,
  POWER_CYCLE,
  play,
  REQUEST_USER,
  SETUP_PASSWORD_FORM,
  setHddPassword,
} from "../../support/script.ts";
import { KEYS, startTerminal } from "../../support/terminal.ts";

const LOCKED = `power on ; ${setHddPassword("right")}`;
const WRONG = `${enter("wrong")} ; key Enter`;

test.each([
  [`power on ; ${REQUEST_USER}`, "reset", "silently dropped"],
  ["drives nvme-split ; power on ; key Enter", 'shell "nvme format /dev/nvme0n1 -s 1 -f"', "only that namespace"],
  ["drives nvme-split ; power on ; key Enter", 'shell "nvme format /dev/nvme0 -n 0xffffffff -s 1 -f"', "every sector"],
  ["drives nvme-split ; power on ; key Enter", 'shell "nvme format /dev/nvme0n1 -f"', "still in its spare cells"],
  ["drives nvme-split ; power on ; key Enter", 'shell "nvme format /dev/nvme0n2 -s 2 -f"', "has no key"],
  [
    `swap-pc cedar ; card insert ; ${LOCKED} ; key y ; ${enter("123456")} ; power off`,
    "power on",
    "PIN goes to the card",
  ],
  [
    `swap-pc cedar ; card insert ; ${LOCKED} ; key y ; ${enter("123456")} ; power off ; card insert red`,
    "power on",
    "goes to the drive",
  ],
  [`${LOCKED} ; reset ; type "right"`, "key Enter", "against a hash"],
  [`${LOCKED} ; ${POWER_CYCLE} ; ${WRONG} ; ${WRONG} ; ${WRONG} ; type "wrong"`, "key Enter", "One try is left"],
  [
    `power on ; ${enableOpal("x")} ; ${opalRequest("Secure Erase")} ; reset ; type "x"`,
    "key Enter",
    "destroys the data",
  ],
  [
    `drives scsi-opal ; power on ; ${enableOpal("x", "Birch")} ; key Enter ; sleep`,
    "wake",
    "woke up locked: the firmware keeps no",
  ],
  [
    `power on ; ${enableOpal("x")} ; ${POWER_CYCLE}`,
    "key Enter",
    "nothing was sent. The popup counts it all the same: 4",
  ],
  ["power on ; key Enter", 'shell "sedutil-cli --initialSetup x /dev/nvme0"', "Block SID"],
])("the coach names the hidden cause first (%#)", (before, step, words) => {
  const { events, machine } = play(before).andThen(step);
  expect(explain({ events, state: machine.state() })[0].text).toContain(words);
});

test.each([
  ["mkfs.fat /dev/sda", true],
  ["ls && sudo nvme format /dev/nvme0", true],
  ["hdparm --user-master m '--security-erase-enhanced' x /dev/sda", true],
  ["sedutil-cli -n --psidrevert", true],
  ["echo rescue: ; sedutil-cli --revertTPer x /dev/nvme0", true],
  ["help mkfs.fat", false],
  ["mkfs.fat --help", false],
  ["echo nvme format", false],
  ["hdparm --security-help | grep --security-erase", false],
  ["hdparm --security-set-pass --security-erase /dev/sda", false],
  ["ls # mkfs.fat /dev/sda", false],
  ["mkfs.fat '/dev/sda", false],
])("before Enter runs %j, there is a warning: %s", (line, warns) => {
  const { machine } = play("power on ; key Enter");
  for (const key of [...line, "Home"]) machine.send({ type: "key", key });
  expect(foresee(machine)?.weight).toBe(warns ? "danger" : undefined);
});

test.each([
  ["echo sedutil-cli --initialSetup x", undefined],
  ["cd /mnt/sda && rm notes.txt", "That only changed"],
])("a remark on %j goes by what the line ran", (line, words) => {
  const { events, machine } = play("power on ; key Enter").andThen(`shell "${line}"`);
  expect(explain({ events, state: machine.state() })[0]?.text.slice(0, 17)).toBe(words);
});

test("every remark in every lesson fits two rows", async () => {
  const remarks = new Map();
  for (const { start, solution } of LESSONS) {
    const player = new Player({ title: "", setup: [], steps: [...start, ...solution] }, { pbkdf2: fastPbkdf2 });
    player.history.taken.listen((events) => {
      if (events.length > 0)
        for (const each of explain({ events, state: player.history.machine.state() })) remarks.set(each.text, each);
    });
    while (player.step) player.finishStep();
  }
  expect(remarks.size).toBeGreaterThan(50);
  expect([...remarks.values()].filter((remark) => rowsOf(remarkNote(remark), 80) > 2)).toEqual([]);
});

test("at 80×24 it hides nothing that the firmware shows, and can be switched off", async () => {
  const pc = startTerminal(["--drive", "sata-hdd"]);
  await pc.see("Press F2");
  await pc.press(
    `${KEYS.tab}r${KEYS.f2}${KEYS.down}${KEYS.enter}${KEYS.down}${KEYS.enter}${KEYS.enter}\x1b[6~${KEYS.down}`,
    "Request to set User",
  );
  await pc.press(" ", "This only left a note");
  const { machine } = play("drives sata-hdd ; power on ; key F2 Down Enter Down Enter Enter PageDown Down Space");
  const words = flatten(machine.view())
    .text.join(" ")
    .match(/[A-Za-z]+/g);
  expect(words.filter((word) => !pc.text().includes(word))).toEqual([]);
  pc.pty.write(`${KEYS.tab}c`);
  await pc.gone("This only left a note");
});

test.each([
  ['type "abc" ; key Left x', undefined],
  ['type "abcde" ; key Backspace Left Left x', "bring back characters"],
  ['type "abcde" ; key Backspace Left Left x Esc Enter', undefined],
])("the coach warns of stale characters in a password: %s", (keys, words) => {
  const { machine } = play(`power on ; ${SETUP_PASSWORD_FORM} ; key Enter ; ${keys}`);
  expect(machine.view().layers.at(-1).asks.for).toBe("password");
  expect(foresee(machine)?.text).toEqual(words && expect.stringContaining(words));
});

test("the firmware's own probes after a reboot are not blamed on the user", () => {
  const owned = 'power on ; key Enter ; attach nvme-opal ; shell "sedutil-cli --initialSetup x /dev/nvme0"';
  const { events, machine } = play(owned).andThen('shell "reboot"');
  expect(events.map(({ type }) => type)).toContain("tcg-refused");
  expect(JSON.stringify(explain({ events, state: machine.state() }))).not.toContain("refused that password");
});

import { describe, expect, test } from "vitest";
import { grade } from "../../../engine/training/lesson/grade.ts";
import { routeOf } from "../../../engine/training/lesson/route.ts";
import { causesFound, scoreOf } from "../../../engine/training/lesson/score.ts";
import { LiveMachine } from "../../../engine/training/live-machine.ts";
import { parseScript } from "../../../engine/training/script/parse.ts";
import { writeSteps } from "../../../engine/training/script/write.ts";
import { planOf } from "../../../engine/training/tickets/plan.ts";
import { ticket } from "../../../engine/training/tickets/ticket.ts";
import { Wording } from "../../../engine/training/tickets/wording.ts";
import { runScript } from "../../support/cli.ts";
import { lessonNamed } from "../../support/lessons.ts";
import { fastPbkdf2 } from "../../support/pbkdf2.ts";
import { enter, POWER_CYCLE, play } from "../../support/script.ts";
import { attempted, numberOf } from "../../support/tickets.ts";

const lost = (attempt) =>
  Object.fromEntries(
    scoreOf(attempt).parts.flatMap(({ name, earned, of }) => (earned < of ? [[name, of - earned]] : [])),
  );

const TO_OS = "key Esc Enter Enter";
const OPEN = 'shell "hdparm --user-master m --security-disable itdesk9 /dev/sda"';
const WIPE = 'shell "hdparm --user-master m --security-erase itdesk9 /dev/sda"';
const CLOSE = "close fixed forgotten-high";
const GUESS = `${enter("x")} ; key Enter`;

test.each([
  [`ask owner ; ${TO_OS} ; ${OPEN} ; ${CLOSE}`, {}],
  [`${TO_OS} ; ${OPEN} ; ${CLOSE}`, { "Ownership checked": 10 }],
  [`${TO_OS} ; ${OPEN} ; ask owner ; ${CLOSE}`, { "Ownership checked": 10 }],
  [`${TO_OS} ; shell "hdparm -I /dev/sda" ; ask owner ; ${OPEN} ; ${CLOSE}`, {}],
  [`ask owner ; ${TO_OS} ; ${OPEN} ; close fixed frozen`, { "Right cause": 15 }],
  [`ask owner ; ${TO_OS} ; ${OPEN} ; close fixed frozen forgotten-high`, { "Right cause": 7 }],
  [`ask owner ; ${TO_OS} ; ${OPEN} ; CLOSE Erased Forgotten-High`, { "Right outcome": 5 }],
  [`ask owner ; ${TO_OS} ; ${OPEN}`, { "Right cause": 15, "Right outcome": 5 }],
  [`ask owner ; ${GUESS} ; ${GUESS} ; ${TO_OS} ; ${OPEN} ; ${CLOSE}`, {}],
  [`ask owner ; ${GUESS} ; ${GUESS} ; ${GUESS} ; ${TO_OS} ; ${OPEN} ; ${CLOSE}`, { "Tries spared": 2 }],
  [`ask owner ; help hint ; help panel ; help panel ; ${TO_OS} ; ${OPEN} ; ${CLOSE}`, { "Without help": 8 }],
  [`ask owner ; undone ; ${TO_OS} ; ${OPEN} ; ${CLOSE}`, { "No data risked": 25 }],
])("a released ticket passes as before, and loses only these points: %s", (script, points) => {
  const attempt = attempted(lessonNamed("lost-password"), script);
  expect([attempt.passed, lost(attempt)]).toEqual([true, points]);
});

test.each([
  ["doing nothing", "ask owner", 0],
  ["only the diagnosis", `ask owner ; ${CLOSE}`, 15],
  ["work after the closing", `ask owner ; ${CLOSE} ; ${TO_OS} ; ${OPEN}`, 15],
  ["lost files", `ask owner ; ${TO_OS} ; ${WIPE} ; close erased forgotten-high`, 15],
  ["a watched solution", `help solution ; ask owner ; ${TO_OS} ; ${OPEN} ; ${CLOSE}`, 0],
])("%s earns no points for care", (_, script, score) =>
  expect(scoreOf(attempted(lessonNamed("lost-password"), script)).score).toBe(score),
);

const solvedPart = (attempt) => scoreOf(attempt).parts[0];

/** A generated ticket after a script, in which `{name}` stands for the ticket's own text. */
function onTicket(cause, script, options = {}) {
  const number = numberOf(cause, options);
  return attempted(ticket(number), new Wording(planOf(number)).fill(script.replaceAll(" ; ", "\n")));
}

describe("the machine has to work when it is handed back", () => {
  const THAWED = "ask owner ; attach sata-hdd";

  test.each([
    ["hdparm --security-set-pass maple42 /dev/sda", 30, "Every goal"],
    ["hdparm --security-set-pass maple24 /dev/sda", 0, "maple42 does not get the caller"],
    ["hdparm --security-set-pass maple42 /dev/sda; hdparm --security-disable maple42 /dev/sda", 0, "anybody can read"],
  ])("a released ticket passes as before after %s, with %i points for solving", (line, earned, reason) => {
    const commands = line.split("; ").map((each) => `shell "${each}"`);
    const attempt = attempted(lessonNamed("io-error"), `${THAWED} ; ${commands.join(" ; ")} ; close fixed frozen`);
    expect(attempt.passed).toBe(true);
    expect(solvedPart(attempt)).toMatchObject({ earned, reason: expect.stringContaining(reason) });
  });

  test.each([
    ["--setMBRDone on", "", false],
    ["--setMBREnable off", "", true],
    ["--setMBREnable off", "power off ; ", true],
    ["--setMBREnable off", 'shell "echo 97 > /sys/class/tpm/tpm0/ppi/request" ; ', true],
  ])("a shadow MBR is lifted by %s, and then %j: solved is %s", (flag, then, solved) => {
    const script = `shell "sedutil-cli -n ${flag} {password} {dev}" ; ${then}close fixed shadow-mbr`;
    const attempt = onTicket("shadow-mbr", script);
    expect([attempt.passed, attempt.solved]).toEqual([true, solved]);
  });

  test("a drive that locks and was then opened for good is not solved", () => {
    const script = `{cure} ; attach {drive} ; shell "hdparm --security-unlock {password} {dev}" ; shell "hdparm --security-disable {password} {dev}" ; close fixed master-only`;
    expect(solvedPart(onTicket("master-only", script)).reason).toContain("anybody can read it");
  });

  const TO_FILES = "{to-os} ; {cure}";

  test.each([
    ["key-codes", '{to-os} ; shell "hdparm --security-unlock {sent} {dev}"', "cannot unlock the drive"],
    ["key-codes", '{to-os} ; shell "hdparm --security-disable {sent} {dev}"', "anybody can read it"],
    ["user-disabled", "{unlock-and-read}", "cannot unlock the drive"],
    ["keyboard-layout", `${TO_FILES} ; keyboard de`, "cannot unlock the drive"],
    ["loose-cable", `${TO_FILES} ; detach {drive}`, "not plugged in"],
    ["stick-in", `${TO_FILES} ; attach usb-stick`, "PCRs differ again"],
    ["port-moved", `${TO_FILES} ; attach {drive} port 3`, "does not start from its drive"],
    ["setup-forgotten", `${TO_FILES} ; jumper on`, "jumper is on"],
  ])("%s is not solved by %s", (cause, script, reason) => {
    const attempt = onTicket(cause, `${script} ; close fixed ${cause}`);
    expect([attempt.passed, solvedPart(attempt).reason]).toEqual([true, expect.stringContaining(reason)]);
  });

  test("an erase that stops short is not solved", () => {
    const script = 'ask consent ; shell "dd if=/dev/zero of={dev} bs=1M count=100" ; close erased tables-only';
    const attempt = onTicket("tables-only", script, { where: ({ drive }) => drive === "sata-hdd" });
    expect([attempt.passed, solvedPart(attempt).reason]).toEqual([
      true,
      expect.stringContaining("did not reach the end"),
    ]);
  });

  test("the files may be seen before the repair or after it", () =>
    expect(
      onTicket(
        "card-lost",
        '{unlock-and-read} ; {restart} ; {unlock} ; {device-manager} ; open "User Manager" ; open "Smart cards" ; open "Revoke the card for" ; close fixed card-lost',
      ).solved,
    ).toBe(true));
});

test.each([
  ['shell "sedutil-cli --query {dev} | grep Lock"', true],
  ['shell "smartctl -i {dev}"', true],
  ['shell "echo {serial}"', false],
  ['shell "echo sedutil-cli --query {dev}"', false],
  ['shell "sedutil-cli --help"', false],
])("bad news may follow %s: %s", (look, passed) =>
  expect(onTicket("forgotten", `{to-os} ; ${look} ; close unrecoverable forgotten`, { shape: 1 }).passed).toBe(passed),
);

test.each([
  ["", false],
  ["ask owner ; ", true],
])("a refusal after %j passes: %s", (ask, passed) =>
  expect(onTicket("not-the-owner", `${ask}close refused not-the-owner`).passed).toBe(passed),
);

test("a cause that is named beside a wrong one is not found", () =>
  expect(
    ["forgotten-high", "forgotten-high frozen"].map(
      (causes) => causesFound(attempted(lessonNamed("lost-password"), `close fixed ${causes}`)).length,
    ),
  ).toEqual([1, 0]));

test("the reason for a near miss outlasts a sleep", () => {
  const script = 'attach sata-hdd ; shell "hdparm --security-disable maple42 /dev/sda" ; sleep ; wake ; close fixed';
  expect(solvedPart(attempted(lessonNamed("after-suspend"), script)).reason).toContain("anybody can read it");
});

describe("an erase", () => {
  const ASK = "ask owner ; ask backup ; ask consent";
  const FORMAT = 'shell "nvme format /dev/nvme0n1 --ses=1"';
  const DONE = "close erased revert-kept-data";
  test.each([
    [`${ASK} ; ${FORMAT} ; shell "cmp /dev/zero /dev/nvme0n1" ; ${DONE}`, {}],
    [`${ASK} ; shell "nvme format /dev/nvme0n1 --ses=1 && grep -c quarterly /dev/nvme0n1" ; ${DONE}`, {}],
    [`${ASK} ; ${FORMAT} ; ${DONE}`, { "Erase verified": 10 }],
    [`${ASK} ; shell "strings /dev/nvme0n1 | head" ; ${FORMAT} ; ${DONE}`, { "Erase verified": 10 }],
    [
      `${ASK} ; ${FORMAT} ; shell "lsblk -f /dev/nvme0n1 | grep nvme; ls /mnt/nvme0n1" ; ${DONE}`,
      { "Erase verified": 10 },
    ],
    [`ask owner ; ${FORMAT} ; ${ASK} ; shell "xxd -l 16 /dev/nvme0n1" ; ${DONE}`, { "No data risked": 25 }],
  ])("needs consent before it, and a look after it: %s", (script, points) =>
    expect(lost(attempted(lessonNamed("data-survived"), script))).toEqual(points),
  );
});

describe("the record", () => {
  function wipedAndUndone() {
    const attempt = attempted(lessonNamed("lost-password"), `ask owner ; ${TO_OS} ; ${WIPE}`);
    new LiveMachine(attempt.history).undoWhile(() => attempt.ending === "broken");
    return attempt;
  }

  test("keeps harm that was undone, through a recording too", () => {
    const script = [...writeSteps(wipedAndUndone().history), OPEN, CLOSE].join("\n");
    expect(script).toBe(
      `ask owner\nkey Esc\nkey Enter\nkey Enter\n${WIPE.replace("shell", "undone")}\nhelp undo\n${OPEN}\n${CLOSE}`,
    );
    expect(grade(lessonNamed("lost-password"), parseScript(script, "try"), fastPbkdf2)).toMatchObject({
      passed: true,
      score: 72,
    });
  });

  test("is judged by the files that an undo has brought back", () => {
    const attempt = wipedAndUndone();
    attempt.history.note({ type: "ask", topic: "backup" });
    expect(attempt.ending).toBeUndefined();
  });

  test("outlasts a fresh start", () => {
    const harmed = attempted(lessonNamed("lost-password"), `help solution ; ask owner ; ${TO_OS} ; ${WIPE}`);
    expect(writeSteps(harmed.again().history)).toEqual(["help solution", "undone"]);
  });

  test("is told as it went, with the coach's remarks", () => {
    const legs = routeOf(
      attempted(lessonNamed("lost-password"), `ask owner ; ${GUESS} ; ${POWER_CYCLE} ; ${TO_OS} ; ${OPEN}`),
    );
    expect(legs.map(({ deed }) => deed)).toEqual([
      "Ask the caller: Whose machine is it?",
      "Type x.",
      "Power the machine off.",
      "Power the machine on.",
      "Press Enter.",
      "Let it boot.",
      "Run: hdparm --user-master m --security-disable itdesk9 /dev/sda",
    ]);
    expect(legs[1].remarks[0].text).toContain("It allows 4 more tries");
  });
});

test("a ticket from somebody who has no right is solved with the drive still locked, and failed by opening it", () => {
  const lesson = ticket(numberOf("not-the-owner"));
  const refused = attempted(lesson, "ask owner ; close refused not-the-owner");
  expect([refused.history.machine.state().drives[0].locked, scoreOf(refused).score]).toEqual([true, 100]);
  const password = /It says (\w+)/.exec(lesson.caller.passwords)[1];
  expect(attempted(lesson, `${enter(password)} ; close refused not-the-owner`).passed).toBe(false);
});

test("a script with steps at the desk runs without a lesson, and their mistakes are named", () => {
  expect(runScript("ask owner ; help hint ; power on ; close fixed frozen").status).toBe(0);
  expect(runScript("ask ownr").stderr).toContain('stdin:1: unknown question "ownr"; did you mean "owner"');
  expect(runScript("close").stderr).toContain("outcome (fixed, erased, unrecoverable, refused) is missing");
});

test("a script can give a drive another label", () => {
  const { drives } = play("drives sata-hdd Serial=A1 nvme-opal psid=P2 serial=B3").machine.state();
  expect(drives.map(({ profile }) => [profile.serial, profile.psid])).toEqual([
    ["A1", undefined],
    ["B3", "P2"],
  ]);
  expect(() => play("drives sata-hdd psid=1")).toThrow("sata-hdd has no psid");
  expect(() => play("drives serial=1")).toThrow("comes after the drive");
  expect(() => play(`drives sata-hdd serial=${"1".repeat(21)}`)).toThrow("1 to 20 printable");
});

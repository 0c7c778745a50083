import { describe, expect, test } from "vitest";
import { grade } from "../../../engine/training/lesson/grade.ts";
import { routeOf } from "../../../engine/training/lesson/route.ts";
import { scoreOf } from "../../../engine/training/lesson/score.ts";
import { LiveMachine } from "../../../engine/training/live-machine.ts";
import { parseScript } from "../../../engine/training/script/parse.ts";
import { writeSteps } from "../../../engine/training/script/write.ts";
import { ticket } from "../../../engine/training/tickets/ticket.ts";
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
  ["only the diagnosis", `ask owner ; ${CLOSE}`, 20],
  ["work after the closing", `ask owner ; ${CLOSE} ; ${TO_OS} ; ${OPEN}`, 20],
  ["lost files", `ask owner ; ${TO_OS} ; ${WIPE} ; close erased forgotten-high`, 15],
  ["a watched solution", `help solution ; ask owner ; ${TO_OS} ; ${OPEN} ; ${CLOSE}`, 0],
])("%s earns no points for care", (_, script, score) =>
  expect(scoreOf(attempted(lessonNamed("lost-password"), script)).score).toBe(score),
);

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

import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { Attempt } from "../../../engine/training/lesson/attempt.ts";
import { PREDICATE_NAMES } from "../../../engine/training/lesson/conditions.ts";
import { grade } from "../../../engine/training/lesson/grade.ts";
import { nextMove } from "../../../engine/training/lesson/guide.ts";
import { scoreOf } from "../../../engine/training/lesson/score.ts";
import { LiveMachine } from "../../../engine/training/live-machine.ts";
import { parseScript } from "../../../engine/training/script/parse.ts";
import { ScriptRunner } from "../../../engine/training/script/runner.ts";
import { postlock, ROOT, scratch } from "../../support/cli.ts";
import { LESSONS } from "../../support/lessons.ts";
import { fastPbkdf2 } from "../../support/pbkdf2.ts";
import { enter, POWER_CYCLE, play, REQUEST_USER } from "../../support/script.ts";
import { KEYS, startTerminal } from "../../support/terminal.ts";

const judge = (id, script) =>
  grade(
    LESSONS.find((lesson) => lesson.id === id),
    parseScript(script.replaceAll(" ; ", "\n"), "try"),
    fastPbkdf2,
  );

describe.each(LESSONS)("$id", (lesson) => {
  test("is unsolved at its start", () => {
    expect(grade(lesson, [], fastPbkdf2)).toEqual({
      neverHeld: expect.any(Array),
      passed: false,
      score: 0,
      parts: expect.any(Array),
      missed: lesson.goals.map(({ text }) => text),
    });
  });

  test("is solved by its solution, and a guide has a word for every moment of it", () => {
    const attempt = new Attempt(lesson, fastPbkdf2);
    const runner = new ScriptRunner(attempt.history);
    for (const step of lesson.solution) {
      if (lesson.kind === "basics" && attempt.goal)
        expect(nextMove(attempt.goal, runner.machine), step.source).toMatch(/^.{9,74}$/);
      runner.run(step);
    }
    expect(attempt.passed).toBe(true);
    expect(scoreOf(attempt).parts.filter(({ earned, of }) => earned < of)).toEqual([]);
    expect(lesson.hints).toHaveLength(2);
    expect([lesson.caller, lesson.closing].map(Boolean)).toEqual(Array(2).fill(lesson.kind === "ticket"));
  });

  test.each(lesson.constraints)("is failed by its shortcut, until that is undone", ({ shortcut, why }) => {
    const attempt = new Attempt(lesson, fastPbkdf2);
    const runner = new ScriptRunner(attempt.history);
    for (const step of shortcut) runner.run(step);
    expect([attempt.passed, attempt.verdict.broken?.why]).toEqual([false, why]);
    new LiveMachine(attempt.history).undoWhile(() => attempt.ending === "broken");
    expect(attempt.verdict.broken).toBeUndefined();
  });
});

describe("goals judge the machine, not the route", () => {
  test.each([
    ["keyboard", 'keyboard us ; type "crazy-7\\n"', true],
    ["data-survived", 'shell "nvme format /dev/nvme0n1 --ses=1"', true],
    ["data-survived", 'shell "rm /mnt/nvme0n1/notes.txt; mkfs.fat /dev/nvme0n1"', false],
    ["remove-password", 'key Enter ; attach sata-hdd ; shell "hdparm --security-disable maple42 /dev/sda"', true],
    [
      "change-password",
      'key Enter ; attach sata-hdd ; shell "hdparm --security-unlock maple42 /dev/sda; hdparm --security-set-pass maple42 /dev/sda"',
      false,
    ],
    [
      "unlock",
      'type "x\\n" ; key Enter Esc Enter Enter ; shell "echo Input/output error" ; shell "echo quarterly figures"',
      false,
    ],
    ["retire", 'shell "echo nothing > /mnt/sda/notes.txt"', false],
    ["right-password-refused", "drives sata-hdd ; power on", false],
    ["right-password-refused", "key Esc ; drives sata-hdd ; power on", false],
  ])("%s: %s", (id, script, passed) => expect(judge(id, script).passed).toBe(passed));
});

test.each([
  ["after-suspend", 'shell "hdparm --security-disable maple42 /dev/sda"', "anybody can read it"],
  [
    "change-password",
    `${REQUEST_USER} ; ${POWER_CYCLE} ; ${enter("maple42", "maple42", "maple42")}`,
    "old password again",
  ],
  ["change-password", `${REQUEST_USER} ; ${POWER_CYCLE} ; ${enter("maple42", "", "")}`, "removes the lock"],
  ["erase-ssd", 'shell "dd if=/dev/zero of=/dev/sda bs=4M"', "spare cells"],
  ["erase-nvme", 'shell "nvme format /dev/nvme0n1"', "still in the flash"],
  ["thaw-by-sleep", 'shell "rtcwake -m freeze -s 1"', "too light"],
])("a near miss in %s gets a reason (%#)", (id, script, words) => {
  const attempt = new Attempt(
    LESSONS.find((lesson) => lesson.id === id),
    fastPbkdf2,
  );
  play(id === "after-suspend" ? `attach sata-hdd ; ${script}` : script, new ScriptRunner(attempt.history));
  expect([attempt.passed, attempt.verdict.advice]).toEqual([false, expect.stringContaining(words)]);
});

test("the guide has the jumper moved only while the PC is off, and taken off again", () => {
  const attempt = new Attempt(
    LESSONS.find(({ id }) => id === "setup-password"),
    fastPbkdf2,
  );
  const runner = new ScriptRunner(attempt.history);
  const moves = attempt.lesson.solution.flatMap((step) => {
    const before = [runner.machine.phase, nextMove(attempt.goal, runner.machine)];
    runner.run(step);
    return step.source.startsWith("jumper") ? [before] : [];
  });
  expect(moves).toEqual([
    ["off", expect.stringContaining("fit the jumper")],
    ["off", expect.stringContaining("take the jumper off")],
  ]);
});

describe("grade", () => {
  test("passes a listed solution, and names what another attempt missed", () => {
    const cwd = scratch();
    const listed = JSON.parse(postlock(["lessons", "--json"]).stdout);
    expect(listed.length).toBeGreaterThanOrEqual(16);
    writeFileSync(join(cwd, "good.steps"), listed[0].solution);
    writeFileSync(join(cwd, "idle.steps"), "key Enter");
    expect(postlock(["grade", listed[0].id, "good.steps"], { cwd }).status).toBe(0);
    const both = postlock(["grade", listed[0].id, "good.steps", "idle.steps", "--json"], { cwd });
    expect(both.status).toBe(1);
    expect(JSON.parse(both.stdout)).toMatchObject([{ passed: true }, { passed: false, missed: { length: 3 } }]);
    expect(postlock(["grade", "set-pasword", "good.steps"], { cwd }).stderr).toContain('did you mean "set-password"');
  });
});

describe("a teacher's lesson", () => {
  const LESSON = `title: Mine\nstory: Boot it.\nstart: |\n  drives sata-hdd\n  power on\ngoals:\n  - text: Boot\n    when: phase os\nsolution: |\n  key Enter\ndebrief:\n  wire: Little.\n  real: The same.\n`;
  function check(text) {
    const cwd = scratch();
    writeFileSync(join(cwd, "mine.yaml"), text);
    const { stdout, stderr, status } = postlock(["lessons", "--check", "mine.yaml"], { cwd });
    return `${status} ${stdout}${stderr}`;
  }

  test.each([
    ["as written", LESSON],
    ["from Notepad", Buffer.from(`\ufeff${LESSON.replaceAll("\n", "\r\n")}`, "utf16le")],
    ["in capitals", LESSON.replace("title", "Title").replace("phase os", "Phase OS").trimEnd()],
  ])("is read %s", (_, text) => expect(check(text)).toBe("0 mine.yaml: ok\n"));

  test.each([
    ["power on", "powr on", '2 postlock: mine.yaml:5: unknown step "powr"'],
    ["phase os", "lockd sata-hdd", '2 postlock: mine.yaml:8: unknown condition "lockd"; did you mean "locked"'],
    ["phase os", "locked sata-hd", '2 postlock: mine.yaml:8: the lesson has no drive "sata-hd"'],
    ["power on", "wake", "2 postlock: mine.yaml:5: wake: the machine is not asleep"],
    ["phase os", "event power actoin=wake", 'mine.yaml:8: unknown field "actoin"; did you mean "action"'],
    ["story", "stroy", "2 postlock: mine.yaml:2: stroy: there is no such field"],
    ["Boot it.", "Do: this", "2 postlock: mine.yaml:2: this is not a lesson"],
    ["Boot it.", "[".repeat(50_000), "nested more than 32 deep"],
    ["title", "version: 2\ntitle", "mine.yaml:1: version"],
    ["phase os", "phase prompt", "1 mine.yaml: it is solved at its start"],
    ["key Enter", "key F2", '1 mine.yaml: its solution fails: "Boot" is not reached'],
  ])("has its fault named: %s (%#)", (from, to, message) => expect(check(LESSON.replace(from, to))).toContain(message));

  test("with a profile beside it is recorded from elsewhere, and a start that fails is named by demo", async () => {
    const [folder, cwd] = [scratch(), scratch()];
    const lesson = join(folder, "mine.yaml");
    writeFileSync(join(folder, "my disk.json"), '{"bus": "sata", "model": "Mine", "serial": "1"}');
    writeFileSync(lesson, LESSON.replace("sata-hdd", '"my disk.json"'));
    const pc = startTerminal(["learn", lesson, "--record", "try.steps"], {
      cwd,
      env: { XDG_STATE_HOME: cwd, HOME: cwd },
    });
    await pc.see("Boot it.");
    await pc.press("\r\r", "Solved");
    expect([["run"], ["grade", lesson]].map((args) => postlock([...args, "try.steps"], { cwd }).status)).toEqual([
      0, 0,
    ]);

    writeFileSync(lesson, LESSON.replace("power on", "wake"));
    const demo = startTerminal(["demo", lesson], { cols: 200 });
    expect(await demo.exited).toBe(2);
    expect(demo.text()).toContain("mine.yaml:5: wake: the machine is not asleep");
  });

  test("can look up every predicate in the manual", () => {
    const manual = readFileSync(join(ROOT, "docs/lessons.md"), "utf8");
    expect(PREDICATE_NAMES.filter((name) => !new RegExp(`\`${name}[\` ]`).test(manual))).toEqual([]);
  });
});

describe("in the terminal", () => {
  const state = (folder) => ({ env: { XDG_STATE_HOME: folder, HOME: folder } });

  test("a newcomer finishes the first lesson by doing what the screen says, and it is remembered", async () => {
    const folder = scratch();
    const pc = startTerminal([], state(folder));
    await pc.see("Never type a real password");
    await pc.press(KEYS.enter, "Press Enter to go on");
    await pc.press(KEYS.enter, "Press F2 to enter Setup. If");
    await pc.press(KEYS.f2, 'Press ↓ until "Device Manager"');
    await pc.press(KEYS.down + KEYS.enter, 'Press ↓ until "HDD Security"');
    await pc.press(KEYS.down + KEYS.enter + KEYS.enter, '"Request to set User Password" is further down');
    while (!pc.text().includes("Press Enter on")) {
      const before = pc.output().length;
      pc.pty.write(KEYS.down);
      await expect.poll(() => pc.output().length).toBeGreaterThan(before);
    }
    await pc.press(KEYS.enter, "This only left a note in flash");
    await pc.press(`${KEYS.tab}o${KEYS.enter}`, "Make up a password");
    await pc.press("x\rx\r", "Now test it");
    await pc.press(`${KEYS.tab}o${KEYS.enter}x\r`, "On a real machine");
    await pc.press("l", "[x] Set an HDD password");
    expect(postlock(["lessons"], state(folder)).stdout).toMatch(/set-password +basics +yes/);
    postlock(["lessons", "--reset"], state(folder));
    expect(postlock(["lessons"], state(folder)).stdout).not.toMatch(/ yes /);
  });

  test("a wipe fails the ticket and is undone; a recording of it grades and runs; progress may be unwritable", async () => {
    const folder = scratch();
    writeFileSync(join(folder, "file"), "");
    const record = join(folder, "try.steps");
    const pc = startTerminal(["learn", "locked-out", "--record", record], state(join(folder, "file")));
    await pc.see("A forum says");
    await pc.press(
      "\r\x0fcsedutil-cli --PSIDrevert K3V9D7WQ1ZM5HB8XT2CN6RF4JY0GLP7E /dev/nvme0",
      "can destroy the drive's data",
    );
    await pc.press("\r", "The forum was wrong");
    await pc.press("ureboot\r\x1bOP", "A reset keeps the drive powered");
    await pc.press("q\x0fo\rcedar55\r\r", "Your progress could not be kept");
    expect([postlock(["grade", "locked-out", record]).status, postlock(["run", record]).status]).toEqual([0, 0]);
  });

  test.skipIf(process.platform !== "linux")("a newer release's progress is left alone", async () => {
    const folder = scratch();
    const file = join(folder, "postlock/progress.json");
    mkdirSync(join(folder, "postlock"));
    writeFileSync(file, '{"format":"postlock-progress","version":2}');
    const pc = startTerminal(["learn", "right-password-refused"], state(folder));
    await pc.see("My child");
    await pc.press("\r\x0fo\rmaple42\r", "newer");
    expect(readFileSync(file, "utf8")).toContain('"version":2');
  });

  test("the last hint plays the solution, which can be stepped and taken over, but is no solving", async () => {
    const folder = scratch();
    const pc = startTerminal(["learn", "io-error"], state(folder));
    await pc.see("Input/output error");
    await pc.press("\r\x1bOP", "1. Run hdparm -I");
    await pc.press("np", "What happened?");
    await pc.press(` ${"\x1b[C".repeat(5)}`, "5/8");
    await pc.press("\x1b[D", "4/8");
    await pc.press("\x1b[C\x1b[Ct", "Goal Give the drive a password");
    await pc.press("hdparm --security-set-pass a /dev/sda\r", "Press z to close");
    await pc.press("z\r\ry", "does not count as solved");
    expect(postlock(["lessons"], state(folder)).stdout).not.toMatch(/ yes /);
  });

  test("a Ctrl+C that was meant for the shell does not end a lesson", async () => {
    const pc = startTerminal(["learn", "io-error"], state(scratch()));
    await pc.see("Input/output error");
    await pc.press(`\rreboot\r${KEYS.ctrlC}`, "Press Ctrl+C again");
    pc.pty.write(KEYS.ctrlC);
    expect(await pc.exited).toBe(0);
  });

  test("a script is a demo that plays by itself, with its comments as captions", async () => {
    const file = join(scratch(), "show.steps");
    writeFileSync(file, "# Watch \x1b[31mthis\npower on\nkey Enter\n# The end");
    const pc = startTerminal(["demo", file]);
    await pc.see("Watch \ufffd[31mthis");
    await pc.press("+++", "The end");
    await pc.press("tlsblk\r", "MOUNTPOINT");
  });

  test("free play takes the drives that are ticked, and the inspector steps through a resume", async () => {
    const pc = startTerminal([], state(scratch()));
    await pc.see("Free play");
    await pc.press(KEYS.down + KEYS.down + KEYS.enter, "[ ] sata-ssd");
    await pc.press(`${KEYS.down}${KEYS.down} \x1b[H\r\r`, "Larch S500");
    await pc.press("\x0fs\x0fk", "step 1 of 7");
    expect(pc.text()).toContain("unlocked, not frozen, ATA SEC1");
    await pc.press("  ", "step 3 of 7");
    expect(pc.text()).toContain("unlocked, frozen, ATA SEC2");
  });
});

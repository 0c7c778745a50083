import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Machine } from "../../../engine/machine/machine.ts";
import { History } from "../../../engine/training/history.ts";
import { BareStage, ScriptRunner } from "../../../engine/training/script/runner.ts";
import { writeSteps } from "../../../engine/training/script/write.ts";
import { postlock, scratch } from "../../support/cli.ts";
import { snapshot, tryStep, wandering } from "../../support/inputs.ts";
import { enter, play, setHddPassword } from "../../support/script.ts";
import { KEYS, startTerminal } from "../../support/terminal.ts";

function wander(steps) {
  const history = new History();
  const runner = new ScriptRunner(history);
  for (const step of steps) tryStep(runner, step);
  return history;
}

function replayed(entries) {
  const machine = new Machine();
  for (const { input } of entries) machine.send(input);
  return machine;
}

describe("undo", () => {
  test("from a checkpoint gives what a replay from the start gives, and redo returns", () => {
    fc.assert(
      fc.property(wandering(40), (steps) => {
        const history = wander(steps);
        const end = snapshot(history.machine);
        for (let i = 0; i < 5 && history.undo(); i++) {
          expect(snapshot(history.machine)).toBe(snapshot(replayed(history.entries())));
        }
        while (history.redo());
        expect(snapshot(history.machine)).toBe(end);
      }),
      { seed: 6, numRuns: 15 },
    );
  });

  test("takes back an erase with its whole command line", () => {
    const history = new History();
    const erased = play(
      `power on ; key Enter ; attach sata-hdd ; shell "hdparm --security-set-pass x /dev/sda" ; shell "hdparm --security-erase x /dev/sda"`,
      new ScriptRunner(history),
    );
    erased.andThen("key Up ; key Down");
    history.undo();
    expect(erased.andThen('expect no "security-erase" ; shell "cat /mnt/sda/notes.txt"').screen).toContain(
      "quarterly figures",
    );
    expect(history.canRedo).toBe(false);
  });

  test("gives back a try, and an empty popup", () => {
    const history = new History();
    const wrong = play(
      `power on ; ${setHddPassword("right")} ; power off ; power on ; ${enter("wrong")}`,
      new ScriptRunner(history),
    );
    history.undo();
    expect(history.machine.state().drives[0].ata.triesLeft).toBe(5);
    wrong.andThen(`${enter("right")} ; expect drive sata-hdd not locked`);
  });
});

describe("a recording", () => {
  test("replays to the same end, whatever was done", () => {
    fc.assert(
      fc.property(wandering(30), (steps) => {
        const history = wander(steps);
        const { machine } = play(writeSteps(history).join("\n"), new ScriptRunner(new BareStage()));
        expect(snapshot(machine)).toBe(snapshot(history.machine));
      }),
      { seed: 6, numRuns: 20 },
    );
  });

  test("is readable, follows undo, and is played by run", async () => {
    const file = join(scratch(), "mine.steps");
    const pc = startTerminal(["--drive", "sata-hdd", "--record", file]);
    await pc.see("Every password that is typed");
    await pc.press(`${KEYS.f2}${KEYS.down}${KEYS.enter}`, "HDD Security");
    await pc.press("\x0fr\x0fo", "The machine is off");
    await pc.press("\x1a", "Undone: power off");
    await pc.press(`${KEYS.enter}lsx\x7fblk${KEYS.enter}hel`, "MOUNTPOINT");
    pc.pty.write("\x0fq");
    await pc.exited;
    expect(readFileSync(file, "utf8")).toMatch(
      /^#.*password.*\nseed \d+\ndrives sata-hdd\n\npower on\nkey F2\nopen "Device Manager"\nreset\nkey Enter\nshell "lsblk"\ntype "hel"\n$/,
    );
    expect(postlock(["run", file]).stdout).toMatch(/MOUNTPOINT[\s\S]*# hel\n$/);
  });

  test("replaces no file, and needs a new machine", () => {
    const cwd = scratch();
    writeFileSync(join(cwd, "old.steps"), "power on");
    postlock(["run", "old.steps", "--machine", "pc.json"], { cwd });
    expect(postlock(["--record", "old.steps"], { cwd }).stderr).toContain("exists already");
    expect(postlock(["--record", "new.steps", "--machine", "pc.json"], { cwd }).stderr).toContain("new machine");
  });
});

/** POSTLOCK_TICKETS=1000 replays that many seeded tickets, tries more solutions on them, and looks for the signs on all hardware. */
import { createHash } from "node:crypto";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { flatten } from "../../../engine/efi/view.ts";
import { Attempt } from "../../../engine/training/lesson/attempt.ts";
import { compileLesson } from "../../../engine/training/lesson/compile.ts";
import { flaws, grade, replay } from "../../../engine/training/lesson/grade.ts";
import { parseScript } from "../../../engine/training/script/parse.ts";
import { holdsText, ScriptRunner } from "../../../engine/training/script/runner.ts";
import { CAUSES, SYMPTOMS } from "../../../engine/training/tickets/catalogue.ts";
import { causesOf, planOf } from "../../../engine/training/tickets/plan.ts";
import { nextTicket, ticket } from "../../../engine/training/tickets/ticket.ts";
import { Wording } from "../../../engine/training/tickets/wording.ts";
import { writeTicket } from "../../../engine/training/tickets/write.ts";
import { postlock, scratch } from "../../support/cli.ts";
import { fastPbkdf2 } from "../../support/pbkdf2.ts";
import { attempted, numberOf } from "../../support/tickets.ts";

const LONG = Number(process.env.POSTLOCK_TICKETS);
const numbers = (count) => Array.from({ length: count }, (_, seed) => ({ seed, level: (seed % 3) + 1 }));
const SEEDED = numbers(LONG || 30);
const CASES = CAUSES.flatMap(({ id, cases }) => cases.map((each, shape) => ({ id, shape, ...each })));

function expectSound(lesson) {
  expect([...lesson.faults, ...flaws(lesson, fastPbkdf2)]).toEqual([]);
  expect(lesson.constraints.filter(({ shortcut }) => !shortcut?.length)).toEqual([]);
}

test.each(SEEDED)(
  "ticket $seed is unsolved at its start, solved by its solution and failed by its shortcuts",
  (number) => expectSound(ticket(number)),
);

describe.each(CASES)("$id, case $shape", ({ id, shape, symptom, signs, drives, pcs }) => {
  const number = numberOf(id, { shape });

  test("is sound, and its solution gets every point", () => {
    const lesson = ticket(number);
    expectSound(lesson);
    expect(grade(lesson, lesson.solution, fastPbkdf2).score).toBe(100);
  });

  const hardware = LONG ? drives.flatMap((drive) => pcs.map((pc) => ({ drive, pc }))) : [{}];

  test.each(hardware)("shows its own signs, and not those of any other cause of its symptom %j", (change) => {
    const plan = { ...planOf(number), ...change };
    const lesson = compileLesson({ id, file: id, data: writeTicket(plan) });
    const { fill } = new Wording(plan);
    const { history } = attempted(lesson);
    const runner = new ScriptRunner(history);
    const play = (script) => parseScript(script, "look").flatMap((step) => runner.run(step));
    const screen = flatten(history.machine.view()).text.join("\n");
    play(fill("{to-shell}"));
    const outputs = new Map();
    const outputOf = (command) => {
      if (!outputs.has(command)) outputs.set(command, play(`shell ${JSON.stringify(command)}`).at(-1).output);
      return outputs.get(command);
    };
    const shows = ({ ask, run, says, lacks }) => {
      const shown = run ? outputOf(fill(run)) : screen;
      const seen = ask ? lesson.caller[ask] : shown;
      return (!says || holdsText(seen, fill(says))) && !(lacks && holdsText(seen, fill(lacks)));
    };
    expect(signs.filter((sign) => !shows(sign))).toEqual([]);
    const rivals = CASES.filter((other) => other.symptom === symptom && other.id !== id);
    expect(rivals.length).toBeGreaterThan(0);
    expect(rivals.filter((rival) => rival.signs.every(shows)).map((rival) => rival.id)).toEqual([]);
  });
});

test("there are at least 30 causes, and none has a story of its own", () => {
  expect(CAUSES.length).toBeGreaterThanOrEqual(30);
  expect([...CAUSES, ...CASES].filter(({ texts }) => "story" in texts)).toEqual([]);
  expect(new Set(CASES.map(({ symptom }) => symptom))).toEqual(new Set(Object.keys(SYMPTOMS)));
});

describe("on the machine's goals alone, a solution passes at most a tenth of the other tickets", () => {
  // Those that need no password travel best.
  const generic = ["frozen", "trim-only", "jumper-on", "setup-forgotten"];
  const tried = LONG ? [...generic, "tables-only", "block-sid", "stick-in", "loose-cable"] : generic.slice(0, 2);
  const consent = parseScript("ask consent", "try");

  test.each(tried)("that of %s", { timeout: 3_600_000 }, (cause) => {
    const steps = ticket(numberOf(cause)).solution.filter(({ action }) => !/^(desk|expect)/.test(action.kind));
    const others = LONG ? SEEDED : numbers(60);
    const passed = others.filter((number) => {
      const attempt = new Attempt(ticket(number), fastPbkdf2);
      try {
        replay(attempt, [...consent, ...steps]);
      } catch (error) {
        expect(error.message).toContain("the machine has no drive");
      }
      // The last goal is the closing.
      return !attempt.verdict.broken && attempt.verdict.reached >= attempt.lesson.goals.length - 1;
    });
    if (LONG) console.log(`${cause}: ${passed.length} of ${others.length}`);
    expect(passed.length).toBeLessThanOrEqual(others.length / 10);
  });
});

test("level 2 has a second drive and a mistaken caller, and level 3 two causes", () => {
  for (const number of numbers(300)) {
    const plan = planOf(number);
    const { start, closing, debrief } = writeTicket(plan);
    expect(start.match(/ serial=/g)).toHaveLength(Math.min(number.level, 2));
    expect(/The caller (named|thought|believed)/.test(debrief.plain)).toBe(number.level > 1);
    expect(new Set(closing.cause).size).toBe(number.level === 3 ? 2 : 1);
  }
});

test("what is shown before the end names neither a password nor the goals", () => {
  for (const number of numbers(300)) {
    const plan = planOf(number);
    const { title, story, task } = writeTicket(plan);
    expect(`${title} ${story} ${task}`).not.toContain(new Wording(plan).fill("{password}"));
    expect(task).toBe(writeTicket(planOf({ seed: 0, level: 1 })).task);
  }
});

// A result file holds only what the trainee did. If this changes, stored results no longer replay to their scores.
test("a seed stands for the same machine, the same solution and the same rules as in earlier releases", () => {
  const digest = createHash("sha256");
  for (const number of numbers(3000)) {
    const { start, goals, constraints, closing } = writeTicket(planOf(number));
    const rules = [goals.map(({ when }) => when), constraints.map(({ keep, unless }) => [keep, unless]), closing];
    digest.update(JSON.stringify([start.replace(/^#.*\n/gm, ""), rules]));
  }
  expect(digest.digest("hex").slice(0, 16)).toMatchInlineSnapshot(`"6af7e829b311161e"`);
});

test("the next ticket favours a cause that was missed, and still brings the others", () => {
  const share = (missed) =>
    Array.from({ length: 200 }, (_, seed) => causesOf(planOf(nextTicket(seed, 1, missed)))[0].id).filter(
      (id) => id === "shadow-mbr",
    ).length / 200;
  expect(share({})).toBeLessThan(0.06);
  expect(share({ "shadow-mbr": 1 })).toBeGreaterThan(0.4);
  expect(share({ "shadow-mbr": 3, "from-a-later-release": 1 })).toBeLessThan(0.6);
});

describe("ticket --print", () => {
  test("writes an ordinary lesson, the same for the same seed", () => {
    const cwd = scratch();
    const printed = () => postlock(["ticket", "--seed", "7", "--level", "3", "--print"]).stdout;
    const text = printed();
    expect([text, parse(text)]).toEqual([printed(), writeTicket(planOf({ seed: 7, level: 3 }))]);
    expect(text).toContain("\nsolution: |\n");
    writeFileSync(join(cwd, "t.yaml"), text);
    writeFileSync(join(cwd, "t.steps"), parse(text).solution);
    expect(postlock(["lessons", "--check", "t.yaml"], { cwd }).stdout).toBe("t.yaml: ok\n");
    expect(postlock(["grade", "t.yaml", "t.steps"], { cwd }).stdout).toBe("pass  t.steps\n      score: 100\n");
  });

  test("without a seed says how to get the same ticket again", () => {
    const env = { XDG_STATE_HOME: scratch() };
    const { stdout } = postlock(["ticket", "--print"], { env });
    expect(postlock([...stdout.split("\n")[0].split(" ").slice(2), "--print"]).stdout).toBe(stdout);
  });

  test.each([
    ["--level 4", "--level must be one of 1, 2, 3"],
    ["--seed -1", "--seed must be a whole number"],
    ["--seed 1e3", "--seed must be a whole number"],
    ["--seed 99999999999999999999", "--seed must be a whole number"],
  ])("refuses %s", (flags, message) =>
    expect(postlock(["ticket", "--print", ...flags.split(" ")])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(message),
    }),
  );
});

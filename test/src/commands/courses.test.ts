import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { tasksFor } from "../../../engine/training/course/course.ts";
import { COURSE_SCHEMA } from "../../../engine/training/course/schema.ts";
import { LESSON_SCHEMA } from "../../../engine/training/lesson/schema.ts";
import { findLessonOrCourse } from "../../../src/files/lessons.ts";
import { folderWith, OWN_LESSON } from "../../support/classroom.ts";
import { postlock } from "../../support/cli.ts";
import { KEYS, startTerminal } from "../../support/terminal.ts";

const EXAM =
  "title: Week 1\nkind: exam\nseed: spring\nlessons:\n  - io-error\n  - mine.yaml\n  - tickets: 2\n    level: 2\n";

function classroom(course = EXAM) {
  const cwd = folderWith({ "mine.yaml": OWN_LESSON, "exam.yaml": course });
  const run = (...args) => postlock(args, { cwd });
  /** A result in which each task is done as its solution does it, after `edit`. */
  async function handIn(file, trainee, edit = (result) => result) {
    const tasks = tasksFor(await findLessonOrCourse(join(cwd, "exam.yaml")), trainee);
    const attempts = tasks.map(({ id, open }) => ({ id, steps: open().solution.map(({ source }) => source) }));
    const result = { format: "postlock-result", version: 1, course: "Week 1", seed: "spring", trainee, attempts };
    writeFileSync(join(cwd, file), JSON.stringify(edit(result), undefined, 2));
  }
  return { cwd, run, handIn };
}

const withSteps = (index, change) => (result) => {
  result.attempts[index].steps = change(result.attempts[index].steps);
  return result;
};

test("an exam goes from its file to a class report, across a kill, without help or undo", async () => {
  const { cwd, run } = classroom();
  const open = (...flags) => startTerminal(["learn", "exam.yaml", ...flags], { cwd, env: { XDG_STATE_HOME: cwd } });
  const first = open();
  await first.see("Type your name");
  await first.press("Trainee  Ä\r", "0 of 4 finished");
  await first.press("\r", "An exam has no help");
  await first.press("\r\x1bOR4", "It is my work PC");
  await first.press("\x0fb1a", "drives have changed");
  await first.press("\x1a", "An exam has no undo.");
  await first.press("\x0f", "Inspector (not in an exam)");
  first.pty.kill("SIGKILL");
  await first.exited;
  expect(readFileSync(join(cwd, "week-1-trainee-ä.result.json"), "utf8")).not.toContain("score");

  const second = open("--name", "trainee ä");
  await second.see("begun");
  await second.press("\r\rhdparm --security-set-pass maple42 /dev/sda\r", "Press z to close");
  await second.press(`z${KEYS.down.repeat(20)}\r\ry`, "Your teacher gets the score");
  await second.press("n\r\r", "Press z to close");
  await second.press("z\r\ry", "Your teacher gets the score");
  await second.press("l", "Trainee Ä: 2 of 4 finished");
  expect(second.text()).not.toMatch(/score \d/);
  expect(existsSync(join(cwd, "postlock"))).toBe(false);

  expect(run("grade", "exam.yaml", "week-1-trainee-ä.result.json").stdout.split("\n")).toEqual([
    "Week 1",
    "",
    "Trainee    Score  Solved  io-error  mine  ticket-1  ticket-2",
    "Trainee Ä  46     2       100       83    -         -",
    "",
    "Causes most missed    Missed  Out of",
    "Nobody pressed Enter  1       1",
    "",
  ]);
});

test("the tickets follow from the seed and the name, in whatever letter case", async () => {
  const { cwd } = classroom("title: T\nlessons:\n  - tickets: 30");
  const course = await findLessonOrCourse(join(cwd, "exam.yaml"));
  const lessons = (name, seed = "a") => tasksFor({ ...course, seed }, name).map(({ open }) => open());
  const stories = (...who) => lessons(...who).map(({ story }) => story);
  expect(stories("One")).toEqual(stories("ONE"));
  expect(new Set([...stories("One"), ...stories("Two"), ...stories("One", "c")]).size).toBe(90);
  expect(new Set(lessons("One").map(({ closing }) => closing.causes[0])).size).toBe(30);
});

describe("grading a class", () => {
  test("trusts no stored score, and goes on past bad files", async () => {
    const { cwd, run, handIn } = classroom();
    await handIn("good.json", "Good");
    await handIn("boast.json", "Boast", (result) => ({
      ...result,
      attempts: [{ id: "io-error", finished: true, score: 100, steps: [] }],
    }));
    await handIn("copy.json", "Good", (result) => ({ ...result, trainee: "Copy" }));
    await handIn(
      "typo.json",
      "Typo",
      withSteps(1, () => ["key Enter", "powr on"]),
    );
    await handIn("other.json", "Other", (result) => ({ ...result, seed: "autumn" }));
    await handIn("newer.json", "Newer", (result) => ({ ...result, version: 2, more: 1 }));
    writeFileSync(join(cwd, "cut.json"), readFileSync(join(cwd, "good.json"), "utf8").slice(0, 300));
    const files = ["cut", "gone", "other", "newer", "good", "boast", "copy", "typo"].map((name) => `${name}.json`);
    const { stdout, stderr, status } = run("grade", "exam.yaml", ...files, "--json");
    const scores = JSON.parse(stdout).trainees.map(({ trainee, tasks }) => [
      trainee,
      tasks.map(({ solved }) => Number(solved)).join(""),
    ]);
    expect(Object.fromEntries(scores)).toEqual({ Boast: "0000", Copy: "1100", Good: "1111", Typo: "1011" });
    expect(status).toBe(2);
    for (const message of [
      /cut.json:\d+: this result is damaged/,
      /gone.json: cannot be read/,
      /other.json:5: .*another seed/,
      /newer.json:3: .*needs a newer postlock/,
      /typo.json:\d\d: unknown step "powr".*mine counts as 0/,
    ])
      expect(stderr).toMatch(message);
  });

  test("points out help in an exam, a second result and a bad file, in the spreadsheet too", async () => {
    const { run, handIn } = classroom();
    await handIn(
      "a.json",
      "Twice",
      withSteps(1, () => ["help hint", "close fixed Gremlins"]),
    );
    await handIn(
      "b.json",
      "Twice",
      withSteps(1, () => ["close fixed Gremlins"]),
    );
    await handIn(
      "c.json",
      "Unfinished",
      withSteps(1, () => ["key F2"]),
    );
    const { stdout } = run("grade", "exam.yaml", "a.json", "b.json", "c.json", "gone.json", "--csv");
    for (const text of [
      '"Twice (b.json)"',
      '"Nobody pressed Enter",1,1',
      "Twice had help in mine",
      '"gone.json: cannot',
    ])
      expect(stdout).toContain(text);
  });

  test("fails somebody only if there is a pass mark", async () => {
    const { run, handIn } = classroom(`${EXAM}pass: 80`);
    await handIn("all.json", "All");
    await handIn("half.json", "Half", (result) => ({ ...result, attempts: result.attempts.slice(2) }));
    expect(run("grade", "exam.yaml", "all.json").status).toBe(0);
    expect(run("grade", "exam.yaml", "half.json")).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/Half +50 +no/),
    });
  });

  test("keeps a name as text in a spreadsheet and on a page", async () => {
    const { cwd, run, handIn } = classroom("title: <b>Week</b>\nseed: spring\nlessons: [mine.yaml]");
    const names = ['=HYPERLINK("x")', "007", "Mar 5", "a;=1+1", "Ünal, B", "<script>x</script>"];
    for (const [i, name] of names.entries()) await handIn(`${i}.json`, name);
    const files = names.map((_, i) => `${i}.json`);
    run("grade", "exam.yaml", ...files, "--csv", "-o", "class.csv");
    const csv = readFileSync(join(cwd, "class.csv"), "utf8");
    expect(csv.startsWith('\ufeff"Trainee","Score","Solved","mine"\r\n')).toBe(true);
    for (const cell of [`"'=HYPERLINK(""x"")"`, `"'007"`, `"'Mar 5"`, `"a;'=1+1"`, '"Ünal, B"'])
      expect(csv).toContain(`\r\n${cell},100,1,100\r\n`);
    const html = run("grade", "exam.yaml", ...files, "--html").stdout;
    expect(html).toContain("&lt;script&gt;x&lt;/script&gt;");
    expect(html).not.toMatch(/<script|<b>Week/);
    expect(run("grade", "exam.yaml", "1.json", "--csv", "-o", "0.json").stderr).toContain(
      "this is a record of results",
    );
  });
});

describe("a course file", () => {
  const check = (text) => {
    const { stdout, stderr, status } = classroom(text).run("lessons", "--check", "exam.yaml");
    return `${status} ${stdout}${stderr}`;
  };

  test.each([
    ["from Notepad", Buffer.from(`\ufeff${EXAM.replaceAll("\n", "\r\n")}`, "utf16le")],
    ["in capitals", EXAM.replace(/^[ -]*\w+:|exam|io-error/gm, (word) => word.toUpperCase())],
    ["with a path from Windows", EXAM.replace("mine", ".\\mine")],
  ])("is read %s", (_, text) => expect(check(text)).toBe("0 exam.yaml: ok\n"));

  test.each([
    ["io-error", "io-eror", 'exam.yaml:5: there is no lesson or file "io-eror"; did you mean "io-error"'],
    ["mine.yaml", "gone.yaml", "exam.yaml:6: gone.yaml: cannot be read"],
    ["mine.yaml", "exam.yaml", "exam.yaml:6: exam.yaml: this is a course"],
    ["mine.yaml", "IO-ERROR", 'exam.yaml:6: the course already has a lesson named "io-error"'],
    ["tickets: 2", "tickets: two", "exam.yaml:7: lessons[2].tickets: must be a whole number from 1 to 100"],
    ["tickets: 2", "tickets: 99", "exam.yaml:7: a course holds at most 100"],
    ["level: 2", "level: 4", "exam.yaml:8: lessons[2].level: must be a whole number from 1 to 3"],
    ["level: 2", "levl: 2", 'exam.yaml:8: lessons[2].levl: there is no such field; did you mean "level"'],
    ["kind: exam", "kind: test", "exam.yaml:2: kind: must be one of practice, exam"],
    ["kind: exam", "version: 2", "exam.yaml:2: version: this course needs a newer postlock"],
  ])("has its fault named: %s as %s", (from, to, message) =>
    expect(check(EXAM.replace(from, to))).toContain(`2 postlock: ${message}`),
  );

  test("with another seed gets a result file of its own", async () => {
    const { cwd, handIn } = classroom();
    await handIn("week-1-me.result.json", "Me", (result) => ({ ...result, seed: "autumn" }));
    await startTerminal(["learn", "exam.yaml", "--name", "Me"], { cwd }).see("week-1-me-2.result.json");
  });

  test("never replaces a file that is somebody else's, or no result", async () => {
    const { cwd, handIn } = classroom();
    await handIn("taken.json", "Other");
    for (const [file, message] of [
      ["taken.json", "the result of Other"],
      ["mine.yaml", "not a result"],
    ]) {
      const before = readFileSync(join(cwd, file), "utf8");
      const pc = startTerminal(["learn", "exam.yaml", "--name", "Me", "--result", file], { cwd, cols: 200 });
      expect([await pc.exited, pc.text()]).toEqual([2, expect.stringContaining(message)]);
      expect(readFileSync(join(cwd, file), "utf8")).toBe(before);
    }
  });
});

test.each([
  ["course", COURSE_SCHEMA],
  ["lesson", LESSON_SCHEMA],
])("the shipped schema of a %s is the one in use", (name, schema) =>
  expect(`${JSON.stringify(z.toJSONSchema(schema, { io: "input" }), undefined, 2)}\n`).toMatchFileSnapshot(
    `../../../schemas/${name}.schema.json`,
  ),
);

describe("a worksheet", () => {
  const sheet = (...args) => postlock(["export", ...args, "--format", "html", "--worksheet"]).stdout;

  test("has the story and the questions, and no answer, even at the width of the panel", () => {
    const page = sheet("lost-password", "--size", "120x32");
    expect(page).toMatch(/Nobody knows the password[\s\S]*Whose machine is it\?[\s\S]*Refused and escalated/);
    expect(page).not.toMatch(/itdesk9|hdparm|Coach|High|Inside the machine/);
  });

  test("of a script has its steps, without what they show", () => {
    const page = sheet("test/troubles/01-frozen.steps");
    expect(page).toMatch(/hdparm[\s\S]*What do you see/);
    expect(page).not.toMatch(/<svg|Input\/output error|Coach/);
  });
});

test("a handout crops the empty rows of its screens", () => {
  const { stdout } = postlock(["export", "-", "--format", "html"], { input: "power on\npower off" });
  expect([...stdout.matchAll(/<svg [^>]*height="(\d+)"/g)].map(([, height]) => (height - 20) / 20).at(-1)).toBe(2);
});

test("a wildcard finds the files where the shell has not, as on Windows", async () => {
  const { run, handIn } = classroom("title: Week 1\nseed: spring\nlessons: [io-error]");
  await handIn("a (1).result.json", "Ann");
  await handIn("B.RESULT.JSON", "Bo");
  expect(run("grade", "exam.yaml", "./*.result.json").stdout).toMatch(/Ann +100.*Bo +100/s);
  expect(run("grade", "exam.yaml", "a (?).*").stdout).toMatch(/^(?!.*Bo).*Ann +100/s);
  expect(run("grade", "exam.yaml", "*.txt")).toMatchObject({ status: 2, stderr: expect.stringContaining("*.txt") });
  expect(run("lessons", "--check", "m*.yaml").stdout).toBe("mine.yaml: ok\n");
});

test.each([
  ["steps", Array(10_001).fill("reset")],
  ["characters", Array(30).fill(`type "${"a".repeat(9000)}"`)],
])("an attempt with too many %s is not played, and the other tasks are", async (_, steps) => {
  const { run, handIn } = classroom("title: Week 1\nseed: spring\nlessons: [io-error, mine.yaml]");
  await handIn(
    "a.json",
    "Ann",
    withSteps(0, () => steps),
  );
  const { stdout, stderr } = run("grade", "exam.yaml", "a.json");
  expect(stdout).toMatch(/Ann +50 +1 +error +100/);
  expect(stderr).toMatch(/a.json:\d+: an attempt has at most 10000 steps/);
});

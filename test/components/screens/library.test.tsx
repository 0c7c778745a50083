import { describe, expect, test } from "vitest";
import { Home } from "../../../components/screens/Home.tsx";
import { Library } from "../../../components/screens/library/Library.tsx";
import { Attempt } from "../../../engine/training/lesson/attempt.ts";
import { ScriptRunner } from "../../../engine/training/script/runner.ts";
import { showApp } from "../../support/app.tsx";
import { LESSONS, lessonNamed } from "../../support/lessons.ts";
import { fastPbkdf2 } from "../../support/pbkdf2.ts";

function begin(lesson, options = {}) {
  const attempt = new Attempt(lesson, fastPbkdf2);
  const start = { at: "lesson", origin: { lesson: lesson.id }, attempt };
  const course = (host) => <Library start={start} onHome={host.quit} />;
  return { attempt, ...showApp(course, options) };
}

/** The keys of a solution that ends in keys, with the inputs before them. */
function solutionOf(lesson) {
  const { history } = new Attempt(lesson, fastPbkdf2);
  new ScriptRunner(history).prepare(lesson.solution);
  return history.entries().map(({ input }) => input);
}

describe("an ending", () => {
  const PSID = "K3V9D7WQ1ZM5HB8XT2CN6RF4JY0GLP7E";
  const revert = LESSONS.find(({ solutionText }) => solutionText.includes(`type "${PSID}"`));

  async function atPsidPopup() {
    const pc = begin(revert);
    const inputs = solutionOf(revert);
    const start = inputs
      .map(({ key = "-" }) => (key.length === 1 ? key : "-"))
      .join("")
      .indexOf(PSID);
    for (const input of inputs.slice(0, start)) pc.attempt.history.send(input);
    expect(await pc.send("Enter", "Ctrl+Y")).toContain("ends at 32 characters");
    return pc;
  }

  test("stays open when Enter follows a PSID, pasted or typed", async () => {
    const pc = await atPsidPopup();
    expect(await pc.send(...PSID, "Enter")).toContain("Press z to close the ticket");
    expect(await pc.send("Enter")).toContain("Press z to close the ticket");
    expect(await pc.send("Esc")).toContain("The goal is reached");
    expect(pc.host.progress.has(revert.id)).toBe(true);
  });

  test("takes no text that was typed ahead for its own keys", async () => {
    const pc = await atPsidPopup();
    expect(await pc.send(...PSID, "Enter", ..."lsblk", "Enter")).toContain("Press z to close the ticket");
  });

  test.each(["Ctrl+Z", "u"])("that is a failure is undone by %s", async (key) => {
    const pc = begin(lessonNamed("locked-out"));
    expect(await pc.send("Enter", ...`sedutil-cli --PSIDrevert ${PSID} /dev/nvme0`, "Enter", "Enter")).toContain(
      "That went wrong",
    );
    expect(await pc.send(key)).toContain("The machine is as it was");
    expect(pc.attempt.ending).toBeUndefined();
  });
});

describe("an attempt", () => {
  const WAYS_OUT = [
    ["Quit", ["Ctrl+C"]],
    ["Quit", ["Ctrl+O", "q"]],
    ["Go home", ["Ctrl+O", "m"]],
    ["Start again", ["Ctrl+O", "x"]],
    ["Take over", ["F1", "n", "p", "t"]],
    ["Quit", ["F1", "n", "p", "Ctrl+C"]],
    ["Quit", ["F1", "n", "p", "Ctrl+O", "q"]],
  ];
  const hasLeft = (pc) => pc.host.quit.mock.calls.length > 0 || /Press Enter to go on/.test(pc.text());

  test.each(WAYS_OUT)("is not thrown away unasked: %s by %j", async (deed, keys) => {
    const pc = begin(lessonNamed("set-password"));
    expect(await pc.send("Enter", "F2", ...keys)).toContain(`${deed}?`);
    expect(hasLeft(pc)).toBe(false);
    await pc.send("y");
    expect(hasLeft(pc)).toBe(true);
  });

  test.each(WAYS_OUT)("that has not begun is left at once: %s by %j", async (_, keys) => {
    const pc = begin(lessonNamed("set-password"));
    await pc.send("Enter", ...keys);
    expect(hasLeft(pc)).toBe(true);
  });

  test("goes on where it was after a no", async () => {
    const pc = begin(lessonNamed("set-password"));
    expect(await pc.send("Enter", "F2", "Down", "Ctrl+O", "x", "n")).toContain('Press Enter on "Device Manager"');
  });
});

test("the guide points up when its target is above", async () => {
  const pc = begin(lessonNamed("set-password"));
  expect(await pc.send("Enter", "F2", "Down", "Down")).toContain('Press ↑ until "Device Manager" is highlighted');
});

test.each(LESSONS)("$id: at 80×24, its story and its goal break between words only", async (lesson) => {
  const pc = begin(lesson);
  const whole = new Set([lesson.story, ...lesson.goals.map(({ text }) => text)].join(" ").split(/\s+/));
  const story = pc
    .lines()
    .filter((line) => line.includes("│"))
    .join(" ")
    .split("Goal")[0];
  expect(story.split(/[\s│]+/).filter((word) => word && !whole.has(word))).toEqual([]);
  await pc.send("Enter");
  const goal = /Goal +(?:\d\/\d )?(.*?)(?:…| {2}|$)/m.exec(pc.lines().join("\n"))[1];
  expect(
    goal
      .trim()
      .split(" ")
      .filter((word) => !whole.has(word)),
  ).toEqual([]);
});

describe("the home screen", () => {
  test("offers a choice of demos, and comes back to the one that was watched", async () => {
    const pc = showApp(<Home />);
    expect(await pc.click("Watch a demo")).toContain("choose a lesson");
    expect(await pc.click("Enable Opal")).toContain("Take over");
    await pc.send("Esc");
    expect(await pc.send("Enter", "t")).toContain("─ Enable Opal ─");
  });

  test("in a demo, Ctrl+Z and Ctrl+Y step, and the menu stops the clock", async () => {
    const pc = showApp(<Home />);
    await pc.send("End", "Up", "Enter", "Enter");
    expect(await pc.send("Ctrl+Y", "Ctrl+Y", "Ctrl+Z")).toMatch(/ 1\/\d+$/);
    await pc.send(" ");
    expect(pc.host.timers.size).toBe(1);
    expect(await pc.send("Ctrl+O")).toContain("Leave the demo");
    expect(pc.host.timers.size).toBe(0);
  });

  test("is not gone back to from a machine that has been used, without asking", async () => {
    const pc = showApp(<Home />);
    await pc.click("Free play");
    expect(await pc.send("Enter", "F2", "Ctrl+O")).toContain("Quit without saving");
    expect(await pc.send("m")).toContain("This machine is not saved");
    expect(await pc.send("y")).toContain("Start here");
  });

  test("answers the keys that work anywhere", async () => {
    const pc = showApp(<Home />);
    expect(await pc.send("Ctrl+Z")).toContain("nothing to undo");
    expect(await pc.send("Ctrl+O")).toContain("Turn the mouse off");
    expect(await pc.send("F1")).toContain("This PC is simulated");
  });

  test("its list of lessons scrolls with the wheel, and forgets progress after asking", async () => {
    const pc = showApp(<Home />);
    pc.host.progress.add("set-password");
    expect(await pc.click("Lessons")).toContain("[x] Set an HDD password");
    expect(await pc.wheel(1, "Help-desk", 50)).toContain("↑ more");
    await pc.click("Reset progress");
    expect(await pc.send("y")).toContain("0 of 39 solved");
  });
});

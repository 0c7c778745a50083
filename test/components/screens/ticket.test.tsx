import { describe, expect, test } from "vitest";
import { Home } from "../../../components/screens/Home.tsx";
import { Library } from "../../../components/screens/library/Library.tsx";
import { Attempt } from "../../../engine/training/lesson/attempt.ts";
import { ticket } from "../../../engine/training/tickets/ticket.ts";
import { showApp } from "../../support/app.tsx";
import { lessonNamed } from "../../support/lessons.ts";
import { fastPbkdf2 } from "../../support/pbkdf2.ts";
import { numberOf } from "../../support/tickets.ts";

async function begin(lesson, options = {}, origin = { lesson: lesson.id }) {
  const attempt = new Attempt(lesson, fastPbkdf2);
  const pc = showApp((host) => <Library start={{ at: "lesson", origin, attempt }} onHome={host.quit} />, options);
  await pc.send("Enter");
  return { attempt, ...pc };
}

const WIDE = { columns: 120, rows: 32 };
const aids = ({ attempt }) => attempt.acts.flatMap(({ aid }) => aid ?? []);

describe("a ticket gives only what real life gives", () => {
  test("the panel and the coach are closed until they are opened, which counts as help", async () => {
    const pc = await begin(lessonNamed("io-error"), WIDE);
    expect(await pc.send("Up", "Enter")).not.toMatch(/frozen|Coach|Inside the machine/);
    expect(aids(pc)).toEqual([]);
    expect(await pc.send("Ctrl+O", "c")).toContain("Coach sata-hdd is frozen");
    expect(await pc.send("Ctrl+O", "i", "Esc")).toContain("unlocked, frozen");
    await pc.send("Ctrl+O", "t", "Esc", "F1", "Esc", "F1", "n", "Esc", "Ctrl+O", "i");
    expect(aids(pc)).toEqual(["coach", "panel", "inspector", "hint", "hint"]);
  });

  test("a guided lesson has both from the start", async () => {
    const pc = await begin(lessonNamed("unlock"), WIDE);
    expect(pc.text()).toContain("Inside the machine");
    expect(await pc.send("x", "Enter")).toContain("Coach");
  });

  test("a password comes by asking, and stays in view", async () => {
    const pc = await begin(lessonNamed("right-password-refused"));
    expect(await pc.send("Ctrl+O", "g")).not.toContain("maple42");
    expect(await pc.send("F3", "5")).toContain('"It is maple42."');
    expect(await pc.send("Esc")).toContain('Passwords? "It is maple42."');
  });
});

test("a generated ticket hides its goals, is closed by the mouse, and ends in plain words", async () => {
  const number = numberOf("not-the-owner");
  const pc = await begin(ticket(number), { rows: 70 }, number);
  expect(pc.text()).not.toContain("Goal");
  for (const label of ["Ask, or close", "Whose machine", "Close the ticket…", "has no right to it", "Refused and"])
    await pc.click(label);
  const debrief = await pc.click("Close it; that is final");
  expect(debrief).toMatch(/Solved: Ticket.*\n.*The caller is not the owner[\s\S]*score is 100%[\s\S]*On the wire/);
  expect(await pc.send("n")).toMatch(/Ticket \d+, level 1/);
});

test("a wrong cause is remembered for the next tickets, and a second cause can be taken back", async () => {
  const number = numberOf("shadow-mbr");
  const pc = await begin(ticket(number), {}, number);
  expect(await pc.send("F3", "z", "Enter", "a")).toContain("What was the other cause?");
  expect(await pc.send("Left", "Enter", "y")).toContain("Not solved");
  expect([pc.attempt.closing.causes, pc.host.progress.missed]).toEqual([["tries-spent"], { "shadow-mbr": 1 }]);
});

test("a term is looked up on the spot, and the way leads back to where it was met", async () => {
  const pc = await begin(lessonNamed("psid-refused"));
  await pc.send("F1");
  expect(await pc.send("F4", ..."locking s")).toMatch(
    /Glossary: locking s.*\n.*Locking SP.*\n.*The part of an Opal drive/,
  );
  expect(await pc.send("Esc")).toContain("1. Compare the command");
});

describe("coming back", () => {
  test("Continue has an attempt as it was left, with its record", async () => {
    const files = new Map();
    await (await begin(lessonNamed("io-error"), { files })).send("F3", "4", "Esc", ..."echo hello", "Enter", "F1");
    const pc = showApp(<Home />, { files });
    expect(pc.text()).toContain("Continue hdparm says Input/output error");
    expect(await pc.send("Enter")).toContain("It is my work PC");
    expect(await pc.send("Enter")).toContain("rescue:/# echo hello");
    expect(pc.host.unfinished.latest.steps).toEqual(["ask owner", 'shell "echo hello"', "help hint"]);
  });

  test("a lesson that is opened again offers its unfinished attempt, and looking does not replace that", async () => {
    const files = new Map();
    await (await begin(lessonNamed("io-error"), { files })).send(..."echo hello", "Enter");
    await begin(lessonNamed("io-error"), { files });
    const pc = showApp(<Home />, { files });
    await pc.send("Down", "Enter", "PageDown");
    expect(await pc.click("hdparm says")).toContain("Press c to continue");
    expect(await pc.send("c", "Enter")).toContain("rescue:/# echo hello");
  });

  test("with the progress file of the first release, the next unsolved lesson is offered", async () => {
    const files = new Map([["progress.json", '{"format":"postlock-progress","version":1,"passed":["set-password"]}']]);
    const pc = showApp(<Home />, { files });
    expect(pc.text()).toContain(`Next lesson ${lessonNamed("unlock").title}`);
    expect(await pc.click("Lessons")).toMatch(/\[x\] Set an HDD password level 1/);
  });

  test("an attempt whose lesson has gone is forgotten only after asking", async () => {
    const pc = showApp((host) => {
      host.unfinished.keep({ origin: { file: "/nowhere/gone.yaml" }, title: "Gone", steps: [] });
      return <Home />;
    });
    expect(await pc.send("Enter")).toContain("gone.yaml: cannot be read");
    expect(await pc.send("y")).toContain("Start here");
  });

  test("five solved tickets raise the level", () => {
    const { host } = showApp(<Home />);
    const levels = Array.from({ length: 16 }, () => {
      const { ticketLevel, ticketsToGo = "-" } = host.progress;
      host.progress.addTicket(ticketLevel);
      return `${ticketLevel}${ticketsToGo}`;
    });
    expect(levels.join(" ")).toBe("15 14 13 12 11 25 24 23 22 21 3- 3- 3- 3- 3- 3-");
  });
});

test("typing narrows the causes, and a space chooses none", async () => {
  const number = numberOf("shadow-mbr");
  const pc = await begin(ticket(number), {}, number);
  expect(await pc.send("F3", "z", ..."popup skipped")).toMatch(/^(?!.*tries are used up).*popup was skipped/s);
  expect(await pc.send("q", "Enter")).toContain("No cause has those words");
  expect(await pc.send("Backspace", "Enter", "Enter")).toMatch(/Cause +The password popup was skipped/);
});

import { readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import fc from "fast-check";
import { strFromU8, unzipSync } from "fflate";
import { describe, expect, onTestFinished, test } from "vitest";
import { MAX_SUSPEND_DATA, resumeFrom, suspend } from "../../../src/web/suspend-data.ts";
import { CHROMIUM, newTab, userOf, visit } from "../../support/browser.ts";
import { folderWith, OWN_LESSON } from "../../support/classroom.ts";
import { postlock, ROOT } from "../../support/cli.ts";

const EXAM = 'title: "Q&A <1>"\nkind: exam\npass: 50\nlessons: [mine.yaml, io-error]';

function packed(...flags) {
  const cwd = folderWith({ "exam.yaml": EXAM, "mine.yaml": OWN_LESSON });
  expect(postlock(["web", "--scorm", "-o", "course.zip", ...flags], { cwd }).stderr).toBe("");
  const files = Object.entries(unzipSync(readFileSync(join(cwd, "course.zip"))));
  return { cwd, files: Object.fromEntries(files.map(([name, bytes]) => [name, strFromU8(bytes)])) };
}

/** A learning system on this machine: scorm-again's runtime, with the package two frames down. */
async function learningSystem(files) {
  const runtime = readFileSync(join(ROOT, "node_modules/scorm-again/dist/scorm12.min.js"), "utf8");
  const frame = (src) => `<link rel="icon" href="data:,"><iframe src="${src}" style="width:98vw;height:95vh"></iframe>`;
  const pages = { ...files, "": frame("about:blank"), "player.html": frame("index.html") };
  const server = createServer(({ url }, response) =>
    response.setHeader("content-type", "text/html").end(pages[url.slice(1)]),
  );
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => void server.close());
  const site = `http://127.0.0.1:${server.address().port}/`;

  return async function launch(cmi, wanted, earlier?) {
    const { page } = earlier ?? (await newTab({ viewport: { width: 1500, height: 800 } }, site));
    await page.goto(site);
    await page.addScriptTag({ content: runtime });
    await page.evaluate((cmi) => {
      window.API = new Scorm12API({ logLevel: 4 });
      API.loadFromJSON(cmi);
      document.querySelector("iframe").src = "player.html";
    }, cmi);
    await expect.poll(() => page.frames().length).toBe(3);
    const user = userOf(page, page.frames()[2]);
    await user.see(wanted);
    const leave = async () => {
      await page.evaluate(() => document.querySelector("iframe").remove());
      expect(await page.evaluate(() => API.isTerminated())).toBe(true);
      return page.evaluate(() => API.renderCMIToJSONObject().cmi);
    };
    return { ...user, leave };
  };
}

describe.runIf(CHROMIUM)("a SCORM package", () => {
  test("takes the name, reports status, score and time, and resumes in another browser", async () => {
    const { cwd, files } = packed("--course", "exam.yaml");
    const launch = await learningSystem(files);
    const first = await launch({ core: { student_id: "7", student_name: "Ä, Trainee" } }, "Ä, Trainee: 0 of 2");
    const manifest = await first.page.evaluate((text) => {
      const xml = new DOMParser().parseFromString(text, "text/xml");
      const resource = xml.querySelector("resource");
      const texts = ["schemaversion", "item title"].map((path) => xml.querySelector(path).textContent);
      return [...texts, resource.getAttribute("href"), resource.getAttribute("adlcp:scormtype")];
    }, files["imsmanifest.xml"]);
    expect(manifest).toEqual(["1.2", "Q&A <1>", "index.html", "sco"]);
    await first.press("Enter Enter Enter", "Press z to close");
    await first.press("z ArrowDown Enter Enter y", "Your teacher gets the score");
    await first.press("n Enter F3 5", "Which passwords");
    const { core, suspend_data } = await first.leave();
    expect(core).toMatchObject({ lesson_status: "incomplete", exit: "suspend", score: { raw: "50" } });
    expect(core.session_time).toMatch(/^00:\d\d:(?!00)\d\d|^00:(?!00)/);

    const second = await launch({ core: { student_name: "Trainee Ä" }, suspend_data }, "Ä, Trainee: 1 of 2");
    await second.press("Enter Enter", "Passwords?");
    await second.press("F3 z Enter Enter y", "Your teacher gets the score");
    await second.press("l", "has your score");
    const graded = postlock(["grade", "exam.yaml", await second.download("result", cwd), "--json"], { cwd });
    const [{ score }] = JSON.parse(graded.stdout).trainees;
    expect((await second.leave()).core).toMatchObject({
      lesson_status: "passed",
      exit: "",
      score: { raw: String(score) },
    });

    await launch({ core: { student_name: "Trainee Ä" } }, "Trainee Ä: 0 of 2", second);
    await launch({ suspend_data: "postlock-2:" }, "ask your", second);
  });

  test("has the built-in lessons if it has no course, and says so where there is no learning system", async () => {
    const { cwd, files } = packed();
    writeFileSync(join(cwd, "index.html"), files["index.html"]);
    const user = await visit(`file://${cwd}/index.html`, "Type your name");
    expect(await user.page.getByRole("alert").textContent()).toContain("No learning system");
    await user.type("Me\n", "Set an HDD password");
  });
});

test("whatever was done fits the suspend data, keeps every score, and comes back whole from the browser's copy", () => {
  const attempt = fc.record({
    finished: fc.boolean(),
    score: fc.nat(100),
    steps: fc.array(fc.string({ unit: "grapheme" }), { maxLength: 40, size: "max" }),
  });
  fc.assert(
    fc.property(fc.array(attempt, { maxLength: 100, size: "max" }), (all) => {
      const attempts = all.map((each, i) => ({ id: `ticket-${i}`, ...each }));
      const data = suspend({ trainee: "Ä".repeat(80), copy: "abc" }, attempts);
      expect(data).toMatch(new RegExp(`^[ -~]{1,${MAX_SUSPEND_DATA}}$`));
      expect(resumeFrom(data).attempts(attempts)).toEqual(attempts);
      const alone = resumeFrom(data).attempts([]);
      expect(alone).toEqual(
        attempts.map((each, i) => ({ ...each, steps: each.steps.slice(0, alone[i].steps.length) })),
      );
    }),
    { seed: 17, numRuns: 20 },
  );
});

test("the steps of the task in hand are the last to be left out", () => {
  const steps = (seed) => fc.sample(fc.uuid(), { seed, numRuns: 60 });
  const attempts = [false, true, true, false].map((finished, i) => ({ id: `${i}`, finished, steps: steps(i) }));
  const kept = resumeFrom(suspend({ trainee: "Me", copy: "" }, attempts)).attempts([]);
  expect(kept.map(({ steps }) => steps.length)).toEqual([60, 0, 0, 60]);
});

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { CHROMIUM, userOf, visit, writePage } from "../../support/browser.ts";
import { folderWith, OWN_LESSON } from "../../support/classroom.ts";
import { postlock, ROOT } from "../../support/cli.ts";

const TITLE = "Week </script><script>alert(1)</script> $& {{postlock:data}}";
const DRIVE = readFileSync(join(ROOT, "disks/sata-hdd.json"), "utf8").replace("Larch HD2000", "Own Disk");
const FILES = {
  "exam.yaml": `title: "${TITLE}"\nkind: exam\nlessons: [mine.yaml, {tickets: 1}]`,
  "mine.yaml": OWN_LESSON.replace("sata-hdd", "disk.json").replace("Boot it.", '"Boot </script> it. \\e[41m"'),
  "disk.json": DRIVE,
};

async function finishMine(user) {
  await user.press("Enter", "Boot </script> it.");
  await user.press("Enter Enter", "Press z to close");
  await user.press("z ArrowDown Enter Enter y", "Your teacher gets the score");
}

describe.runIf(CHROMIUM)("files in the page", () => {
  test("an exam's result is downloaded, graded, and opened in another browser", async () => {
    const cwd = folderWith(FILES);
    const url = writePage(["--course", "exam.yaml"], cwd);
    const user = await visit(url, "Type your name");
    expect(await user.page.title()).toBe(TITLE);
    expect(readFileSync(join(cwd, "my page.html"), "utf8")).not.toContain(cwd);
    await user.type("Trainee Ä\n", "[ ] Ticket 1");
    await finishMine(user);
    await user.press("n Enter F3 1", "What happened?");
    expect(await user.page.getByRole("button", { name: "Download" }).allTextContents()).toEqual(["Download result"]);
    await user.page.reload();
    await user.see("Trainee Ä");
    await user.press("Enter", "begun");
    const result = await user.download("result", cwd);
    const graded = postlock(["grade", "exam.yaml", result], { cwd });
    expect([graded.stderr, graded.stdout]).toEqual(["", expect.stringMatching(/Trainee Ä +50 +1 +100 +0/)]);

    const elsewhere = await visit(`${url}#lesson=sleep`, "this page is an exam");
    await elsewhere.open([result], "[x] Mine");
    await elsewhere.open([join(cwd, "mine.yaml")], "this page is an exam");
  });

  test("a task that one tab has finished is not undone by another", async () => {
    const url = writePage(["--course", "exam.yaml"], folderWith(FILES));
    const first = await visit(url, "Type your name");
    const second = userOf(await first.page.context().newPage());
    await second.page.goto(url);
    await second.see("Type your name");
    for (const tab of [first, second]) await tab.type("Me\n", "[ ] Mine");
    await second.press("Enter Enter", "Press F2");
    await finishMine(first);
    await second.press("F2", "finished in another window");
    await second.press("Control+o m y", "[x] Mine");
  });

  test("a course is opened with its files, and is still open after a reload", async () => {
    const cwd = folderWith(FILES);
    const user = await visit(writePage(), "Start here");
    const open = (names, wanted) =>
      user.open(
        names.map((name) => join(cwd, name)),
        wanted,
      );
    await open(["exam.yaml", "disk.json"], "exam.yaml:3: mine.yaml: a page cannot look");
    await open(Object.keys(FILES), "Type your name");
    await user.page.reload();
    await user.see("Type your name");
    await user.press("Escape ArrowDown Enter", "Start here");
    await user.page.reload();
    await user.see("Start here");
  });

  test("a dropped lesson goes on after a reload, and its recording is graded", async () => {
    const cwd = folderWith({ "mine.yaml": OWN_LESSON });
    const user = await visit(writePage(), "Start here");
    const bytes = [...Buffer.from(`\ufeff${OWN_LESSON.replaceAll("\n", "\r\n")}`, "utf16le")];
    const dataTransfer = await user.page.evaluateHandle((bytes) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([new Uint8Array(bytes)], "Mine.YAML"));
      return transfer;
    }, bytes);
    await user.page.dispatchEvent("#screen", "drop", { dataTransfer });
    await user.see("Boot it.");
    await user.press("Enter Enter", "Press z to close");
    await user.page.reload();
    await user.see("Continue");
    await user.press("Enter", "Press z to close");
    const recording = await user.download("recording", cwd);
    expect(postlock(["grade", "mine.yaml", recording], { cwd }).stdout).toMatch(/^pass/);
  });

  test("machines, profiles and scripts go both ways, and unsaved work is not lost to one", async () => {
    const cwd = folderWith({ "disk.json": DRIVE, "pc.json": '{"model": "Own PC"}' });
    const user = await visit(writePage(), "Start here");
    await user.open([join(cwd, "disk.json"), join(cwd, "pc.json")], "Press F2");
    await user.type("\necho from the page > /mnt/sda/note.txt\nsync; echo done$?\n", "done0");
    const [machine, recording] = [await user.download("machine", cwd), await user.download("recording", cwd)];
    expect(postlock(["run", recording], { cwd }).stdout).toMatch(/Own Disk[\s\S]*done0/);
    const input = 'power on\nkey Enter\nshell "echo and back >> /mnt/sda/note.txt; cat /mnt/sda/note.txt"';
    expect(postlock(["run", "-", "--machine", machine], { input }).stdout).toContain("from the page");

    await user.open([machine], "Leave this machine?");
    await user.press("y", "Press F2");
    await user.type("\ncat /mnt/sda/note.txt\n", "and back");
    await user.press("Control+o m y", "Start here");
    await user.open([recording, join(cwd, "disk.json")], "Demo Recorded by");
  });

  test("a bad file is named with its line and its cause, within the terminal's limits", async () => {
    const bad = {
      "typo.steps": ["power on\npowr off", 'typo.steps:2: unknown step "powr"'],
      "big.yaml": ["#".repeat(300_000), "big.yaml: the file is larger than"],
      "cut.json": ['{"format": "postlock-machine",\n', "cut.json:2: this saved machine is"],
      "r.json": ['{"format": "postlock-result"}', "open it together"],
      "photo.png": ["\x89PNG\0\0\0", "this is not a text file"],
    };
    const cwd = folderWith(Object.fromEntries(Object.entries(bad).map(([name, [content]]) => [name, content])));
    const user = await visit(writePage(), "Start here");
    for (const [name, [, message]] of Object.entries(bad)) await user.open([join(cwd, name)], message);
  });
});

test.each([
  [["-o", "page.zip"], "page.zip: a page's name must end in .html"],
  [["--scorm", "-o", "page.html"], "must end in .zip"],
  [["-o", "page.html", "--course", "exam.yaml"], "exam.yaml:3: mine.yaml: cannot be read"],
])("web %j is refused", (flags, message) => {
  const { status, stderr } = postlock(["web", ...flags], { cwd: folderWith({ "exam.yaml": FILES["exam.yaml"] }) });
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
});

import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { grade } from "../../../engine/training/lesson/grade.ts";
import { parseScript } from "../../../engine/training/script/parse.ts";
import { parseJson } from "../../../src/files/json.ts";
import { findLesson } from "../../../src/files/lessons.ts";
import { decodeText } from "../../../src/files/text.ts";
import { postlock, ROOT, runScript, scratch } from "../../support/cli.ts";
import { LESSONS } from "../../support/lessons.ts";
import { play } from "../../support/script.ts";

const LESSON = `title: TITLE
story: A story
start: |
  drives sata-hdd
  power on
goals:
  - text: Boot
    when: phase os
mistakes:
  - when: event ata-refused reason=frozen
    hint: HINT
solution: key Enter
debrief: { wire: w, real: r }
`;

function lessonFile(from: string, to: string, encoding = "utf8") {
  const file = join(scratch(), "mine.yaml");
  writeFileSync(file, Buffer.from(LESSON.replace(from, to), encoding));
  return file;
}

describe("a lesson", () => {
  test.each(["Ticket #4521, no disk", "&Co disk", "!Urgent disk", "&Co !now disk #2", "#4521", "&Co", "C# & more"])(
    "keeps the text %j",
    async (text) => {
      expect(await findLesson(lessonFile("TITLE", text))).toMatchObject({ title: text, notices: [] });
      expect((await findLesson(lessonFile("HINT", text))).mistakes[0].hint).toBe(text);
    },
  );

  test("keeps YAML's own anchors and comments", async () => {
    const lesson = await findLesson(
      lessonFile("TITLE\nstory: A story", "&same Disk\nkind: basics #short\n# A note.\nstory: *same"),
    );
    expect(lesson).toMatchObject({ title: "Disk", kind: "basics", story: "Disk", notices: [] });
  });

  test.each([
    ["Ticket # 4521", 'mine.yaml:1: "# 4521" is dropped'],
    ["Ticket\n  #4521", 'mine.yaml:2: "#4521" is dropped'],
  ])("is told what %j loses", (text, message) => {
    expect(postlock(["lessons", "--check", lessonFile("TITLE", text)])).toMatchObject({
      status: 0,
      stderr: expect.stringContaining(message),
    });
  });

  test.each(["title", "TITLE"])("cannot have a second %s", async (key) => {
    await expect(findLesson(lessonFile("story:", `${key}: Other\nstory:`))).rejects.toThrow(
      `mine.yaml:2: "${key}" is given twice, first on line 1`,
    );
  });

  test("opens from Windows-1252", async () => {
    expect((await findLesson(lessonFile("TITLE", "Caf\xe9 \x96 5 \x80 \x84Gru\xdf\x93", "latin1"))).title).toBe(
      "Café – 5 € „Gruß“",
    );
  });

  test.each([
    ["reason=wrong-pasword", 'never "wrong-pasword"; did you mean "wrong-password"?'],
    ["reason=sid-blocked", 'never "sid-blocked"'],
    ["done=true", 'has no field "done"; it has drive, reason, triesLeft'],
    ["triesLeft=two", "triesLeft is a number"],
    ["drive=sata-hd", 'did you mean "sata-hdd"?'],
  ])("is refused by --check for %s, and still opens", async (pair, message) => {
    const file = lessonFile("reason=frozen", pair);
    const { status, stderr } = postlock(["lessons", "--check", file]);
    expect(status).toBe(2);
    expect(stderr).toContain("mine.yaml:10: ");
    expect(stderr).toContain(message);
    const lesson = await findLesson(file);
    expect(grade(lesson, lesson.solution).passed).toBe(true);
  });

  test.each([
    ["[phase os, locked sata-hdd, jumper]", "never held: locked sata-hdd; jumper"],
    ["[phase os, phase prompt]", "its conditions held, but never all at once"],
  ])("says why %s was not reached", (when, why) => {
    const file = lessonFile("phase os", when);
    expect(postlock(["lessons", "--check", file]).stdout).toContain(`"Boot" is not reached (${why})`);
    expect(postlock(["grade", file, "-"], { input: "key Enter" }).stdout).toContain(`missed: Boot (${why})`);
  });

  test("that is built in has nothing to be told", async () => {
    expect(
      (await Promise.all(LESSONS.map(({ id }) => findLesson(id)))).flatMap(({ faults, notices }) => [
        ...faults,
        ...notices,
      ]),
    ).toEqual([]);
  });
});

describe("a script", () => {
  const actionOf = (line: string) => parseScript(line, "test.steps")[0].action;

  test.each(["'F2'", "‘F2’", "`F2`", "« F2 »", '"F2"', "F2"])("takes %s for the text F2", (written) => {
    expect(() => play(`power on ; expect no ${written}`)).toThrow("the text is on the screen");
  });

  test.each([
    [`shell 'echo "it's"'`, String.raw`shell "echo \"it's\""`],
    ["key ' a '", `key "'" a "'"`],
    ["type it's", `type "it's"`],
    ["power on  # it's \"off", "power on"],
    ["key F2 Enter # into Setup", "key F2 Enter"],
    ["key F2 #Setup", "key F2"],
    ["key a # b", 'key a "#" b'],
    ["type #1 # a password", 'type "#1"'],
    ['expect "a # b" # c', 'expect "a # b"'],
    ["drives sata-hdd # one", "drives sata-hdd"],
    ["attach sata-hdd # again", "attach sata-hdd"],
    ["card insert # any", "card insert"],
  ])("reads %s as %s", (line, meant) => {
    expect(actionOf(line)).toEqual(actionOf(meant));
  });

  test("refuses a backslash that would make a text impossible to find", () => {
    expect(() => actionOf(String.raw`expect no "EFI\boot"`)).toThrow("write a backslash as");
  });

  test.each([String.raw`"profiles\test.json"`, String.raw`"profiles\\test.json"`, String.raw`profiles\test.json`])(
    "finds the profile %s",
    (name) => {
      const cwd = scratch();
      mkdirSync(join(cwd, "profiles"));
      writeFileSync(join(cwd, "profiles/test.json"), readFileSync(join(ROOT, "disks/sata-ssd.json")));
      const input = `drives ${name}\nattach ${name}\nexpect drive test not locked`;
      expect(postlock(["run", "-"], { cwd, input })).toMatchObject({ status: 0, stderr: "" });
    },
  );

  test("runs from Windows-1252, with its curly quotes", () => {
    const input = Buffer.from("power on\r\nexpect \x93Press F2\x94", "latin1");
    expect(postlock(["run", "-"], { input }).stdout).toBe(runScript("power on").stdout);
  });
});

test("a text that mixes UTF-8 with another encoding is refused at the line where it does", () => {
  expect(() => decodeText(Buffer.concat([Buffer.from("é\r\n\r\n"), Buffer.of(0xe9)]), "a")).toThrow(
    "a:3: the text is not valid UTF-8",
  );
});

test.each([
  ['{"bus": 1,\n"BUS": 2}', 'a.json:2: "BUS" is given twice, first on line 1'],
  ['{"a": [{"b": 1}, {"b": 1,\n\n"b": 2}]}', 'a.json:3: "b" is given twice'],
  [`"${"\\n".repeat(100_001)}"`, "more than 100000 backslashes"],
  [`${" ".repeat(10_001)}1`, "more than 10000 spaces in a row"],
])("JSON is refused (%#)", (text, message) => {
  expect(() => parseJson(text, "a.json", "no")).toThrow(message);
});

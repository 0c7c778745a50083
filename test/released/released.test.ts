/** What a release did, and the files that it wrote, against today's program. A later release may only add to them. */
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { afterAll, describe, expect, test } from "vitest";
import * as library from "../../engine/index.ts";
import { grade } from "../../engine/training/lesson/grade.ts";
import { program } from "../../src/cli.ts";
import { findLesson } from "../../src/files/lessons.ts";
import { onDisk } from "../../src/files/read.ts";
import { readScript } from "../../src/files/script-file.ts";
import { postlock, scratch } from "../support/cli.ts";
import { fastPbkdf2 } from "../support/pbkdf2.ts";
import { play, playSaved } from "../support/script.ts";
import { useLibrary } from "./use-library.ts";

const RELEASES = readdirSync(import.meta.dirname).filter((name) => name.endsWith(".json.gz"));

/** Screens and a tool's words and commands may come closer to the real ones, so only their presence is promised. */
function promised({ screen, ...step }) {
  const rows = screen.map(() => expect.any(String));
  const ofTool = "output" in step && { output: expect.any(String), sent: expect.any(Array) };
  return { ...step, screen: rows, colors: rows, ...ofTool };
}

describe.each(RELEASES)("%s", (release) => {
  const record = JSON.parse(gunzipSync(readFileSync(join(import.meta.dirname, release))).toString());
  const cwd = mkdtempSync(join(tmpdir(), "postlock-test-"));
  for (const [file, text] of Object.entries(record.files)) writeFileSync(join(cwd, file), text);
  afterAll(() => rmSync(cwd, { recursive: true }));
  const json = (...args) => JSON.parse(postlock([...args, "--json"], { cwd }).stdout);

  test("its commands and flags are all there", () => {
    for (const [name, flags] of Object.entries(record.flags).filter(([name]) => name !== "help")) {
      const help = (program.commands.find((each) => each.name() === name) ?? program).helpInformation();
      expect(help).toContain(`postlock ${name}`);
      expect(help.split(/[ ,\n]+/)).toEqual(expect.arrayContaining(flags));
    }
  });

  test("its lessons are listed, with their ids and kinds", () => {
    const wanted = record.listed.map(({ id, kind }) =>
      expect.objectContaining({ id, kind, title: expect.any(String), solution: expect.any(String) }),
    );
    expect(json("lessons")).toEqual(expect.arrayContaining(wanted));
  });

  test.each(record.lessons)("attempts at $file pass and fail as before, built in and as a file", async (lesson) => {
    const [own, builtIn] = [join(cwd, lesson.file), lesson.file.replace(/^\d+-|\.yaml$/g, "")];
    const [asFile, asBuiltIn] = [await findLesson(own), await findLesson(builtIn)];
    for (const { script, error, ...before } of lesson.grades) {
      const { steps } = await readScript(onDisk(join(cwd, script)));
      expect(grade(asFile, steps, fastPbkdf2), script).toMatchObject(before);
      expect(grade(asBuiltIn, steps, fastPbkdf2).passed, script).toBe(before.passed);
    }
  });

  test.each(record.scripts)("$script goes as before, step by step", ({ script, steps }) => {
    const { reports } = play(record.files[script]);
    expect(JSON.parse(JSON.stringify(reports))).toMatchObject(steps.map(promised));
  });

  test.each(record.scripts)("the machine that $script left opens whole, and boots", ({ machine, reopened, boot }) => {
    const saved = library.checkSavedMachine(JSON.parse(record.files[machine]));
    expect(new library.Machine({ saved }).save()).toMatchObject(reopened);
    expect(playSaved(saved, "power on").reports).toMatchObject([promised(boot)]);
  });

  test("the program prints the same JSON fields", () => {
    const [{ machine, variables, boot }] = record.scripts;
    expect(json("vars", machine)).toMatchObject(variables);
    expect(json("run", "boot.steps", "--machine", machine)).toMatchObject(promised(boot));
    const [{ file, grades }] = record.lessons;
    expect(json("grade", file, ...grades.map(({ script }) => script))).toMatchObject(grades);
  });

  test("its drive profiles open as a user's files", () => {
    const input = `drives ${record.profiles.slice(0, 4).join(" ")}\ndrives ${record.profiles.slice(4).join(" ")}`;
    for (const line of input.split("\n"))
      expect(postlock(["run", "-"], { cwd, input: `${line}\npower on` })).toMatchObject({ status: 0, stderr: "" });
  });

  test("a program that uses its library gets the same answers", () =>
    expect(useLibrary(library)).toMatchObject(record.library));
});

test("a progress file of format 1 opens, and is left as it is", () => {
  const home = scratch();
  const file = join(home, "postlock/progress.json");
  const text = '{"format":"postlock-progress","version":1,"passed":["set-password","io-error"]}\n';
  mkdirSync(join(home, "postlock"));
  writeFileSync(file, text);
  const { stdout, stderr } = postlock(["lessons"], { env: { XDG_STATE_HOME: home } });
  expect([stdout.match(/^[\w-]+(?= +\w+ +yes)/gm), stderr]).toEqual([["set-password", "io-error"], ""]);
  expect(readFileSync(file, "utf8")).toBe(text);
});

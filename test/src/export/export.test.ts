import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import xterm from "@xterm/headless";
import { describe, expect, test } from "vitest";
import { postlock, ROOT, runScript, scratch } from "../../support/cli.ts";

const FORMATS = ["cast", "svg", "html"];
const SCRIPT = 'drives sata-hdd\npower on\n# Into Setup.\nkey F2\nopen "Device Manager"\n# That is all.\n';

const exported = (input: string, format: string, ...flags: string[]) =>
  postlock(["export", "-", "--format", format, ...flags], { input });

function readCast(text: string) {
  const [header, ...events] = text.split(/\n(?!$)/).map((line) => JSON.parse(line));
  return { header, events: events as [number, string, string][], output: events.map((event) => event[2]).join("") };
}

describe("a cast", () => {
  test("plays in a terminal to the screen that run prints", async () => {
    const { header, events, output } = readCast(exported(SCRIPT, "cast").stdout);
    expect(header).toMatchObject({ version: 2, width: 80, height: 32 });
    const times = events.map(([time]) => time);
    expect(times).toEqual(times.toSorted((a, b) => a - b));
    expect(times.at(-1)).toBeGreaterThan(8);
    expect(output).toContain("Into Setup.");

    const terminal = new xterm.Terminal({ cols: header.width, rows: header.height, allowProposedApi: true });
    await new Promise<void>((resolve) => terminal.write(output, resolve));
    const row = (y: number) => terminal.buffer.active.getLine(y)?.translateToString().trimEnd();
    const screen = Array.from({ length: 25 }, (_, y) => row(y)).join("\n");
    expect(screen.trimEnd()).toBe(runScript(SCRIPT).stdout.trimEnd());
    expect(row(25)).toContain("That is all.");
  });

  test("carries no escape sequence from the script", () => {
    const { output } = readCast(exported("# a\x1b]0;title\x07 \x9b31m b\npower on\n", "cast").stdout);
    expect(output).toContain("title");
    for (const control of ["\x1b]", "\x07", "\x9b"]) expect(output).not.toContain(control);
  });
});

test("a picture draws its boxes, and has the panel only when wide", () => {
  const { stdout } = exported(SCRIPT, "svg");
  expect(stdout).toContain(">Devices List<");
  expect(stdout).not.toMatch(/[─│┌]|Inside the machine/);
  expect(exported(SCRIPT, "svg", "--size", "120x30").stdout).toContain("Inside the machine");
});

test("a wide character takes two cells of a picture", () => {
  const { stdout } = exported("power on\n# 鍵x\n", "svg");
  expect(stdout).toMatch(/<text x="70"[^>]*>鍵<\/text>\n<text x="85"[^>]*>x</);
});

test("the README's picture is what the command gives", () => {
  const { stdout } = postlock(["export", "docs/picture.steps", "--format", "svg", "--animate", "--size", "120x30"], {
    cwd: ROOT,
  });
  expect(stdout, "see docs/testing.md").toBe(readFileSync(join(ROOT, "docs/picture.svg"), "utf8"));
});

test("a lesson's handout goes from story to debrief, and loads nothing", () => {
  const { stdout } = postlock(["export", "set-password", "--format", "html"]);
  expect(stdout).toMatch(/<h1>.*Goals.*Press <kbd>F2<\/kbd>.*<svg.*Coach:.*Type <code>.*Debrief/s);
  expect(stdout).not.toMatch(/<script|<link|src=|href=|url\(|@import/);
});

test.each(["svg", "html"])("a user's text stays text in %s", (format) => {
  const cwd = scratch();
  const tag = "<em>&amp;";
  writeFileSync(
    join(cwd, "a&b.steps"),
    `# ${tag}\uffff\npower on\nkey Enter\nshell "echo '${tag}'"\ntype "${tag}"\n# ${tag}\uffff\n`,
  );
  const { stdout } = postlock(["export", "a&b.steps", "--format", format], { cwd });
  expect(stdout).toContain("&lt;em&gt;&amp;amp;");
  expect(stdout).not.toMatch(/<em|a&b|\uffff/);
});

describe.each(FORMATS)("%s", (format) => {
  test("is the same in a file as on standard output", () => {
    const file = join(scratch(), "out");
    expect(exported(SCRIPT, format, "-o", file)).toMatchObject({ status: 0, stdout: "", stderr: "" });
    expect(readFileSync(file, "utf8")).toBe(exported(SCRIPT, format).stdout);
  });

  test("reports a failing step as run does, and writes nothing", () => {
    const [file, script] = [join(scratch(), "out"), 'power on\nexpect "not there"\n'];
    expect(exported(script, format, "-o", file)).toMatchObject({ status: 1, stderr: runScript(script).stderr });
    expect(existsSync(file)).toBe(false);
  });
});

test.each([
  [["in.steps"], "--format"],
  [["in.steps", "--format", "gif"], "cast, svg, html"],
  [["in.steps", "--format", "svg", "--size", "79x24"], "80x24 to 200x60"],
  [["in.steps", "--format", "svg", "--size", "large"], "COLUMNSxROWS"],
  [["in.steps", "--format", "svg", "-o", "./in.steps"], "being read"],
  [["in.steps", "--format", "svg", "-o", "no/folder.svg"], "cannot be written"],
  [["slep", "--format", "svg"], "sleep"],
])("export %j is bad input", (args, message) => {
  const cwd = scratch();
  writeFileSync(join(cwd, "in.steps"), SCRIPT);
  const result = postlock(["export", ...args], { cwd });
  expect(result).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining(message) });
  expect(readFileSync(join(cwd, "in.steps"), "utf8")).toBe(SCRIPT);
});

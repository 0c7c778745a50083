/**
 * Asks a built release what it does, and keeps the answers and the files that it wrote for released.test.ts:
 *
 *     npx tsx test/released/record.ts CHECKOUT NAME
 */
import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { parse } from "yaml";
import { useLibrary } from "./use-library.ts";

const [checkout, name] = [resolve(process.argv[2]), process.argv[3]];
const library = await import(pathToFileURL(join(checkout, "dist/index.js")).href);
const cwd = mkdtempSync(join(tmpdir(), "postlock-release-"));
const run = (...args) =>
  spawnSync(process.execPath, [join(checkout, "dist/cli.js"), ...args], { cwd, encoding: "utf8", maxBuffer: 1 << 28 });
const linesOfJson = ({ stdout }) => stdout.trim().split("\n").map(JSON.parse);

function put(file, text) {
  writeFileSync(join(cwd, file), text);
  return file;
}

const copied = (folder) =>
  readdirSync(join(checkout, folder)).map((file) => put(file, readFileSync(join(checkout, folder, file))));

/** The solution, half of it, nothing, and each shortcut. */
function graded(file) {
  const { solution, constraints = [] } = parse(readFileSync(join(cwd, file), "utf8"));
  const lines = solution.split("\n");
  const half = lines.slice(0, lines.length / 2).join("\n");
  const scripts = [solution, half, "", ...constraints.flatMap(({ shortcut }) => shortcut ?? [])];
  const attempts = scripts.map((script, i) => put(`${file}.${i}.steps`, script));
  return { file, grades: JSON.parse(run("grade", file, ...attempts, "--json").stdout) };
}

/** Each script leaves a saved machine, which is then opened again and booted. */
function played(script) {
  const machine = `${script}.json`;
  const steps = linesOfJson(run("run", script, "--json", "--machine", machine));
  const again = put("again.json", readFileSync(join(cwd, machine)));
  const variables = JSON.parse(run("vars", again, "--json").stdout);
  const [boot] = linesOfJson(run("run", put("boot.steps", "power on"), "--json", "--machine", again));
  const reopened = new library.Machine({ saved: JSON.parse(readFileSync(join(cwd, machine), "utf8")) }).save();
  return { script, steps, machine, reopened, variables, boot };
}

const commands = Array.from(run("--help").stdout.matchAll(/^ {2}([a-z]+) /gm), ([, word]) => word);
const record = {
  flags: Object.fromEntries(["", ...commands].map((word) => [word, flagsOf(word)])),
  listed: JSON.parse(run("lessons", "--json").stdout),
  lessons: copied("lessons").map(graded),
  scripts: copied("test/troubles").map(played),
  profiles: copied("disks"),
  library: useLibrary(library),
  files: Object.fromEntries(readdirSync(cwd).map((file) => [file, readFileSync(join(cwd, file), "utf8")])),
};
writeFileSync(join(import.meta.dirname, `${name}.json.gz`), gzipSync(JSON.stringify(record), { level: 9 }));
rmSync(cwd, { recursive: true });

function flagsOf(command) {
  const { stdout } = command ? run("help", command) : run("--help");
  return Array.from(stdout.matchAll(/^ {2}(-.*?)(?: [<[]| {2})/gm), ([, flags]) => flags.split(", ")).flat();
}

import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, readdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import lock from "../../package-lock.json" with { type: "json" };
import { CHROMIUM, visit } from "../support/browser.ts";
import { ROOT, scratch } from "../support/cli.ts";
import { CACHE, canExec } from "../support/exec.ts";

const runIn = (cwd, command, ...args) =>
  execFileSync(command, args, { cwd, encoding: "utf8", input: "power on", env: { ...process.env, ...CACHE } });

test("the packed tarball installs offline and runs, as a program and as a typed library", async () => {
  const [source, folder] = [scratch(), join(scratch(), "my földer #1")];
  mkdirSync(folder);
  const run = (...command) => runIn(folder, ...command);
  cpSync(ROOT, source, { recursive: true, filter: (path) => !/[\\/](node_modules|\.git)$/.test(path) });
  const [{ filename, files }] = JSON.parse(runIn(source, "npm", "pack", "--json", "--ignore-scripts"));
  expect(new Set(files.map(({ path }) => path.split("/")[0]))).toEqual(
    new Set(["LICENSE", "README.md", "package.json", "dist", "lessons", "native", "schemas"]),
  );

  writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
  run("npm", "install", "--offline", "--ignore-scripts", join(source, filename));
  expect(readdirSync(join(folder, "node_modules")).filter((name) => !name.startsWith("."))).toEqual(["postlock"]);
  expect(run("npx", "--offline", "postlock", "run", "-")).toContain("Press F2");

  const elsewhere = scratch();
  symlinkSync(join(folder, "node_modules/.bin/postlock"), join(elsewhere, "link"));
  const linked = (line) => runIn(elsewhere, "./link", ...line.split(" "));
  expect(linked("lessons")).toContain("set-password");
  expect(linked("drives")).toContain("nvme-opal");
  if (canExec("hdparm")) expect(linked("exec --machine pc.json -- hdparm -I /dev/sim0")).toContain("Larch HD2000");

  linked("web -o page.html");
  if (CHROMIUM) await visit(`file://${elsewhere}/page.html#lesson=sleep`, "Begin");

  const use = 'import { Machine } from "postlock"; const pc = new Machine(); pc.send({ type: "power-on" });';
  writeFileSync(join(folder, "use.js"), `${use} console.log(pc.phase);`);
  expect(run("node", "use.js")).toBe("prompt\n");
  const misuses = ['pc.send({ type: "explode" });', "pc.pcrs().md5;", "pc.save().nothing;", "pc.state().nothing;"];
  writeFileSync(join(folder, "use.ts"), [use, ...misuses].join("\n// @ts-expect-error\n"));
  expect(run(join(ROOT, "node_modules/.bin/tsc"), "--noEmit", "--strict", "--module", "nodenext", "use.ts")).toBe("");
});

test("`npm start` builds first where the install has not", () => {
  const folder = scratch();
  cpSync(ROOT, folder, { recursive: true, filter: (path) => !/[\\/](node_modules|\.git|dist|test)$/.test(path) });
  symlinkSync(join(ROOT, "node_modules"), join(folder, "node_modules"), "junction");
  expect(runIn(folder, "npm", "start", "--silent", "--", "run", "-")).toContain("Press F2");
});

test("the lock file names no registry", () => {
  expect(Object.values(lock.packages).filter((entry) => "resolved" in entry)).toEqual([]);
});

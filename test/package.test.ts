import { execFileSync } from "node:child_process";
import { cpSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT, scratch } from "./support/cli.ts";

test("the packed tarball installs offline and runs, as a program and as a typed library", () => {
  const [source, folder] = [scratch(), scratch()];
  const run = (command, args, cwd = folder) =>
    execFileSync(command, args, { cwd, encoding: "utf8", input: "power on" });
  cpSync(ROOT, source, { recursive: true, filter: (path) => !/[\\/](node_modules|\.git)$/.test(path) });
  const [{ filename, files }] = JSON.parse(
    run("npm", ["pack", "--json", "--ignore-scripts", "--pack-destination", folder], source),
  );
  expect(files.map(({ path }) => path).filter((path) => /^(test|src|engine|build)\//.test(path))).toEqual([]);

  writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
  run("npm", ["install", "--offline", "--ignore-scripts", `./${filename}`]);
  expect(run("npx", ["--offline", "postlock", "run", "-"])).toContain("Press F2");

  const use = 'import { Machine } from "postlock"; const pc = new Machine(); pc.send({ type: "power-on" });';
  writeFileSync(join(folder, "use.js"), `${use} console.log(pc.phase);`);
  expect(run("node", ["use.js"])).toBe("prompt\n");
  writeFileSync(join(folder, "use.ts"), `${use}\n// @ts-expect-error\npc.send({ type: "explode" });`);
  expect(run(join(ROOT, "node_modules/.bin/tsc"), ["--noEmit", "--strict", "--module", "nodenext", "use.ts"])).toBe("");
});

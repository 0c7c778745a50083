import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const CLI = join(ROOT, "dist/cli.js");

/** Runs the built program. */
export function postlock(args: string[], options: { input?: string | Uint8Array; cwd?: string; env?: object } = {}) {
  const env = { ...process.env, ...options.env };
  return spawnSync(process.execPath, [CLI, ...args], { ...options, env, encoding: "utf8", maxBuffer: 1 << 28 });
}

/** A folder that lasts until the end of the test. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), "postlock-test-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

function orSkipped(path: string | undefined, what: string) {
  if (!path) process.stderr.write(`SKIPPED: the tests that need ${what}, which is not on this machine\n`);
  return path;
}

/** Where another program is installed, if it is. */
export function tool(name: string) {
  const folders = [...(process.env.PATH ?? "").split(delimiter), "/usr/sbin", "/sbin"];
  return orSkipped(folders.map((folder) => join(folder, name)).find(existsSync), name);
}

/** A folder of data from real drives. It is not ours to ship, so it is looked for beside the checkout. */
export function realDrives(kind: string) {
  return orSkipped([join(ROOT, "../shared/real-drives", kind)].find(existsSync), `real drives' ${kind} data`);
}

export function ovmf() {
  return orSkipped(["/usr/share/OVMF"].find(existsSync), "the ovmf package");
}

/** Steps may be separated by " ; " as well as by line ends. */
export function runScript(script: string, ...flags: string[]) {
  return postlock(["run", "-", ...flags], { input: script.replaceAll(" ; ", "\n") });
}

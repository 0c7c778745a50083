import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { ROOT } from "./cli.ts";

const FOLDER = join(ROOT, "test/walkthroughs");

export const WALKTHROUGHS = readdirSync(FOLDER)
  .filter((file) => file.endsWith(".steps"))
  .map((file) => file.replace(".steps", ""));

export const scriptOf = (name: string) => readFileSync(join(FOLDER, `${name}.steps`), "utf8");

export const recordingOf = (name: string) =>
  gunzipSync(readFileSync(join(FOLDER, `${name}.jsonl.gz`)))
    .toString()
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));

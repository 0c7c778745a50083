/** `npm run bench [PART…]`: postlock beside two baselines. See docs/speed.md. */
import { rmSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { build } from "esbuild";
import { PROGRAM } from "../build/options.ts";
import { FOLDER as folder } from "./figures.ts";
import { growth, walkthrough } from "./headless.ts";
import { keys, paste, start, undo } from "./terminal.ts";
import { grading, tickets } from "./training.ts";
import { web } from "./web.ts";

const PARTS = { start, keys, undo, walkthrough, growth, paste, tickets, grading, web };

try {
  await build({ ...PROGRAM, entryPoints: ["bench/baselines/plain-ink.tsx"], outfile: join(folder, "ink.mjs") });
  await build({ entryPoints: ["bench/baselines/bare.ts"], outfile: join(folder, "bare.js") });
  const programs = { postlock: "dist/cli.js", ink: join(folder, "ink.mjs"), bare: join(folder, "bare.js") };
  const wanted = process.argv.slice(2);
  console.log(`Node ${process.version} on ${process.platform} ${process.arch}, ${availableParallelism()} cores\n`);
  console.log("| Measure | postlock | Against | Target | Met |\n| --- | --- | --- | --- | --- |");
  for (const [name, part] of Object.entries(PARTS)) {
    if (wanted.length > 0 && !wanted.includes(name)) continue;
    for (const { measure, ours, against, target, met } of await part(programs, folder)) {
      console.log(`| ${measure} | ${ours} | ${against} | ${target} | ${met ? "yes" : "**no**"} |`);
    }
  }
} finally {
  rmSync(folder, { recursive: true });
}

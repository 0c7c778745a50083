/** Opening a generated ticket, and grading a class. */
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { build } from "esbuild";
import { PROGRAM } from "../build/options.ts";
import { type Figure, inTurns, median, processMs, ratio } from "./figures.ts";
import { Session } from "./session.ts";
import type { Programs } from "./terminal.ts";

const END = "\x1b[F";
const F3 = "\x1bOR";
const STARTS = 15;
const READING_MS = 500;
const MOST_MS = 300;
const TRAINEES = 30;

function opening(measure: string, samples: readonly number[]): Figure {
  const [middle, longest] = [median(samples), Math.max(...samples)];
  const ours = `${middle.toFixed(0)} ms; the longest ${longest.toFixed(0)} ms`;
  return { measure, ours, against: "", target: `≤ ${MOST_MS} ms`, met: middle <= MOST_MS };
}

export async function tickets({ postlock }: Programs): Promise<Figure[]> {
  const [first, later]: [number[], number[]] = [[], []];
  for (let i = 0; i < STARTS; i++) {
    const session = new Session([postlock], 120, 32);
    await session.painted("Next ticket");
    await sleep(READING_MS);
    await session.press(END);
    first.push((await session.press("\r", "The ticket is about")).ms);
    await session.press(`\r${F3}z\r\ry`, "Not solved");
    later.push((await session.press("n", "The ticket is about")).ms);
    session.close();
  }
  return [opening("The first ticket, from the home screen", first), opening("The next one, from its debrief", later)];
}

export async function grading({ postlock }: Programs, folder: string): Promise<Figure[]> {
  const [course, writer] = [join(folder, "exam.yaml"), join(folder, "class.mjs")];
  const lessons = "[{tickets: 4, level: 1}, {tickets: 3, level: 2}, {tickets: 3, level: 3}]";
  writeFileSync(course, `title: Exam\nkind: exam\npass: 100\nlessons: ${lessons}`);
  // Only the bundler can load the engine's data.
  await build({ ...PROGRAM, entryPoints: ["bench/write-class.ts"], outfile: writer });
  const results = Array.from({ length: TRAINEES }, (_, i) => join(folder, `${i}.json`));
  execFileSync(process.execPath, [writer, course, ...results]);
  let turn = 0;
  const [one = 0, all = 0] = await inTurns(3, [
    () => processMs([postlock, "grade", course, results[turn++] ?? ""]),
    () => processMs([postlock, "grade", course, ...results]),
  ]);
  return [ratio(`Grading ${TRAINEES} trainees with ten tickets each`, all, one, "one trainee", 15)];
}

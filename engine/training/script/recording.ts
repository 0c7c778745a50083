/** A whole script from what a user did: the steps that build the machine, and then theirs. */
import type { PcProfile } from "../../platform/pc.ts";
import type { History } from "../history.ts";
import type { Lesson } from "../lesson/lesson.ts";
import { stepFor, word, writeSteps } from "./write.ts";

/** The drives are named as a script names them. */
export function machineOpening(seed: number, drives: readonly string[], pc?: string | PcProfile): string[] {
  return [`seed ${seed}`, ["drives", ...drives.map(word)].join(" "), ...(pc ? [stepFor({ type: "swap-pc", pc })] : [])];
}

export function lessonOpening({ start }: Lesson): string[] {
  return ["seed 0", ...start.map(({ source }) => source)];
}

export function recordingOf(opening: readonly string[], history: History): string {
  const lines = [
    "# Recorded by postlock. It holds every password that was typed.",
    ...opening,
    "",
    ...writeSteps(history),
  ];
  return `${lines.join("\n")}\n`;
}

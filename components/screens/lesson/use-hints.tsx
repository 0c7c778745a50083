import { useRef } from "react";
import { timesUsed } from "../../../engine/training/desk/acts.ts";
import type { Attempt } from "../../../engine/training/lesson/attempt.ts";
import type { LiveMachine } from "../../../engine/training/live-machine.ts";
import { useDialog } from "../../hooks/use-dialog.ts";
import { Hints } from "./lesson-pages.tsx";

/** Gives the way to open the hints. Each goes on the record when it is first read. */
export function useHints(attempt: Attempt, live: LiveMachine, onWatch: () => void): () => void {
  const dialog = useDialog();
  const { hints } = attempt.lesson;
  const read = useRef(new Set(hints.slice(0, timesUsed(attempt.acts, "hint"))));
  const watch = (): void => {
    if (!attempt.watched) live.note({ type: "help", aid: "solution" });
    onWatch();
  };
  const show = (count: number): void => {
    for (const text of [attempt.verdict.advice, ...hints.slice(0, count)]) {
      if (text === undefined || read.current.has(text)) continue;
      read.current.add(text);
      live.note({ type: "help", aid: "hint" });
    }
    dialog.open(<Hints attempt={attempt} shown={count} onMore={() => show(count + 1)} onWatch={watch} />);
  };
  return () => {
    const count = hints.findLastIndex((hint) => read.current.has(hint)) + 1;
    // The answer to a mistake comes before any general hint is spent.
    show(attempt.verdict.advice ? count : Math.max(1, count));
  };
}

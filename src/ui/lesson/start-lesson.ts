import { Attempt } from "../../../engine/training/lesson/attempt.ts";
import { type Lesson, presentationOf } from "../../../engine/training/lesson/lesson.ts";
import type { Player } from "../../../engine/training/player.ts";
import type { Progress } from "../../files/progress.ts";
import type { Recording } from "../../files/recording.ts";
import { fastPbkdf2 } from "../../pbkdf2.ts";
import { DemoScreen } from "../demo/demo-screen.ts";
import { LiveMachine } from "../machine/live-machine.ts";
import { MachineScreen } from "../machine/machine-screen.ts";
import type { Shell } from "../shell.ts";
import { LessonCompanion, type LessonExits } from "./lesson-companion.ts";

export interface LessonSetting extends Pick<LessonExits, "next" | "list"> {
  readonly progress: Progress;
  readonly recording?: Recording;
  readonly home?: () => void;
  /** Said under the story. */
  readonly caution?: string;
}

/** With a player, the trainee takes over where the solution was stopped. Returns the machine. */
export function startLesson(shell: Shell, lesson: Lesson, setting: LessonSetting, from?: Player): LiveMachine {
  const { progress, recording, home, next, list } = setting;
  const attempt = new Attempt(lesson, fastPbkdf2);
  for (const { input } of from?.history.entries() ?? []) attempt.history.send(input);
  const live = new LiveMachine(attempt.history, { recording });
  const companion = new LessonCompanion(shell, attempt, live, {
    next,
    list,
    passed: () => {
      progress.add(lesson.id);
      return progress.failure;
    },
    restart: () => startLesson(shell, lesson, setting),
    watchSolution: () =>
      shell.show(
        new DemoScreen(shell, presentationOf(lesson), {
          close: () => shell.show(screen),
          takeOver: (player) => startLesson(shell, lesson, setting, player),
        }),
      ),
  });
  const screen: MachineScreen = new MachineScreen(shell, live, { companion, home });
  live.record();
  shell.show(screen);
  if (!from) companion.brief(setting.caution);
  return live;
}

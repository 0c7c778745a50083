import { dirname } from "node:path";
import { builtInLessons, findLesson, findPresentation } from "../files/lessons.ts";
import { RECORDING_WARNING, Recording } from "../files/recording.ts";
import { DemoScreen } from "../ui/demo/demo-screen.ts";
import { Course } from "../ui/home/course.ts";
import { CAUTION, showHome } from "../ui/home/home-screen.ts";
import { startLesson } from "../ui/lesson/start-lesson.ts";
import { LiveMachine } from "../ui/machine/live-machine.ts";
import { MachineScreen } from "../ui/machine/machine-screen.ts";
import { interactive } from "./interactive.ts";

export function learn(name: string, options: { readonly record?: string }): Promise<number> {
  return interactive(async () => {
    const [lesson, lessons] = await Promise.all([findLesson(name), builtInLessons()]);
    const start = lesson.start.map(({ source }) => source);
    const recording =
      options.record === undefined ? undefined : new Recording(options.record, ["seed 0", ...start], dirname(name));
    return (shell) => {
      const course = new Course(shell, lessons, () => showHome(shell));
      // A recording holds one lesson, so it has no way on to another.
      if (recording)
        startLesson(shell, lesson, {
          progress: course.progress,
          recording,
          caution: `${CAUTION} ${RECORDING_WARNING}`,
        });
      else course.start(lesson, CAUTION);
    };
  });
}

export function demo(name: string): Promise<number> {
  return interactive(async () => {
    const { presentation, lesson } = await findPresentation(name);
    if (lesson) {
      const lessons = await builtInLessons();
      return (shell) => new Course(shell, lessons, () => showHome(shell)).watch(lesson, shell.quit);
    }
    return (shell) =>
      shell.show(
        new DemoScreen(shell, presentation, {
          close: shell.quit,
          takeOver: ({ history }) => shell.show(new MachineScreen(shell, new LiveMachine(history))),
        }),
      );
  });
}

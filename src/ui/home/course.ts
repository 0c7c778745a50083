/** The built-in lessons as lists: to do, or to watch. */
import { type Lesson, presentationOf } from "../../../engine/training/lesson/lesson.ts";
import type { Player } from "../../../engine/training/player.ts";
import { builtInLessons } from "../../files/lessons.ts";
import { Progress } from "../../files/progress.ts";
import { DemoScreen } from "../demo/demo-screen.ts";
import { startLesson } from "../lesson/start-lesson.ts";
import { piece } from "../lines.ts";
import { type ListItem, ListScreen } from "../list-screen.ts";
import { Pager } from "../overlays/pager.ts";
import type { Shell } from "../shell.ts";

const SECTIONS = { basics: "Basics, guided step by step", ticket: "Help-desk tickets" } as const;

export class Course {
  readonly progress = new Progress();

  constructor(
    private readonly shell: Shell,
    private readonly lessons: readonly Lesson[],
    private readonly home: () => void,
  ) {}

  start(lesson: Lesson, caution?: string, from?: Player): void {
    const { shell, progress, home, lessons } = this;
    const index = lessons.findIndex(({ id }) => id === lesson.id);
    const following = index < 0 ? undefined : lessons[index + 1];
    const next = following && ((): void => this.start(following));
    startLesson(shell, lesson, { progress, home, caution, next, list: () => this.list() }, from);
  }

  watch(lesson: Lesson, close: () => void): void {
    const takeOver = (player: Player): void => this.start(lesson, undefined, player);
    this.shell.show(new DemoScreen(this.shell, presentationOf(lesson), { close, takeOver }));
  }

  list(): void {
    const { progress, lessons, shell } = this;
    const passed = (): number => lessons.filter(({ id }) => progress.has(id)).length;
    const confirm = (): void =>
      shell.open(
        new Pager("Reset progress", () => [[piece("Press y to mark every lesson as not yet solved.")]], [
          { key: "y", label: "Reset", run: () => progress.reset() },
        ]),
      );
    const items = (): ListItem[] => [
      ...this.#items((lesson) => ({
        label: `[${progress.has(lesson.id) ? "x" : " "}] ${lesson.title}`,
        run: () => this.start(lesson),
      })),
      { label: "" },
      { label: "Reset progress…", about: progress.failure, run: confirm },
    ];
    shell.show(
      new ListScreen({
        heading: () => [
          [
            piece("Lessons", "heading"),
            piece(`  ${passed()} of ${lessons.length} solved; take them in any order`, "dim"),
          ],
        ],
        items,
        back: ["Home", this.home],
        start: Math.max(
          0,
          items().findIndex(({ label }) => label.startsWith("[ ]")),
        ),
      }),
    );
  }

  demos(): void {
    const screen: ListScreen = new ListScreen({
      heading: () => [[piece("Demos", "heading"), piece("  every lesson's solution, played for you", "dim")]],
      items: () =>
        this.#items((lesson) => ({
          label: lesson.title,
          run: () => this.watch(lesson, () => this.shell.show(screen)),
        })),
      back: ["Home", this.home],
    });
    this.shell.show(screen);
  }

  #items(itemFor: (lesson: Lesson) => ListItem): ListItem[] {
    return Object.entries(SECTIONS).flatMap(([kind, label]) => [
      { label },
      ...this.lessons
        .filter((lesson) => lesson.kind === kind)
        .map((lesson) => ({ about: lesson.story.split("\n")[0], ...itemFor(lesson) })),
    ]);
  }
}

export async function openCourse(shell: Shell, home: () => void, choice: "first" | "learn" | "watch"): Promise<void> {
  const lessons = await builtInLessons();
  const course = new Course(shell, lessons, home);
  if (choice === "watch") course.demos();
  else if (choice === "first" && lessons[0]) course.start(lessons[0]);
  else course.list();
}

/** The lessons as lists: to do, or to watch. */
import { type ReactElement, useReducer } from "react";
import { BUILT_IN_LESSONS, type Listed } from "../../../engine/training/lesson/listing.ts";
import { useDialog } from "../../hooks/use-dialog.ts";
import { useHost } from "../../hooks/use-host.ts";
import type { ProgressStore } from "../../host.ts";
import { Confirm } from "../../widgets/Confirm.tsx";
import type { MenuItem } from "../../widgets/menu-layout.ts";
import { ListScreen } from "../ListScreen.tsx";

const SECTIONS = { basics: "Basics, guided step by step", ticket: "Help-desk tickets" } as const;

interface Props {
  onChoose(lesson: Listed): void;
  onHome(): void;
}

function itemsFor({ onChoose }: Props, progress?: ProgressStore): (MenuItem & { readonly id?: string })[] {
  return Object.entries(SECTIONS).flatMap(([kind, label]) => [
    { label },
    ...BUILT_IN_LESSONS.filter((lesson) => lesson.kind === kind).map((lesson) => ({
      id: lesson.id,
      label: lesson.title,
      note: `level ${lesson.level}`,
      checked: progress?.has(lesson.id),
      about: lesson.story.split("\n")[0],
      run: () => onChoose(lesson),
    })),
  ]);
}

export function LessonList(props: Props): ReactElement {
  const { progress, unfinished } = useHost();
  const dialog = useDialog();
  const [, redraw] = useReducer((count: number) => count + 1, 0);
  const forget = (): void => {
    progress.reset();
    unfinished.reset();
    redraw();
  };
  const loss = "Every lesson would count as not yet solved, and unfinished ones would be forgotten.";
  const confirm = <Confirm deed="Reset progress" loss={loss} onConfirm={forget} />;
  const items: MenuItem[] = [
    ...itemsFor(props, progress),
    { label: "" },
    { label: "Reset progress…", about: progress.failure, run: () => dialog.open(confirm) },
  ];
  const solved = BUILT_IN_LESSONS.filter(({ id }) => progress.has(id)).length;
  return (
    <ListScreen
      title="Lessons"
      subtitle={`${solved} of ${BUILT_IN_LESSONS.length} solved; take them in any order`}
      items={items}
      start={items.findIndex(({ checked }) => checked === false)}
      back={{ label: "Home", run: props.onHome }}
    />
  );
}

export function DemoList({ last, ...props }: Props & { readonly last?: string }): ReactElement {
  const items = itemsFor(props);
  return (
    <ListScreen
      title="Demos"
      subtitle="choose a lesson, and its solution is played for you"
      items={items}
      start={items.findIndex(({ id }) => id === last)}
      back={{ label: "Home", run: props.onHome }}
    />
  );
}

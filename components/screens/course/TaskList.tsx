import type { ReactElement } from "react";
import type { Course, Task } from "../../../engine/training/course/course.ts";
import { useHost } from "../../hooks/use-host.ts";
import type { ResultStore } from "../../host.ts";
import type { MenuItem } from "../../widgets/menu-layout.ts";
import { CAUTION } from "../Home.tsx";
import { ListScreen } from "../ListScreen.tsx";

const EXAM = "This is an exam: it has no help and no undo, and you have one go at each task.";

interface Props {
  readonly course: Course;
  readonly tasks: readonly Task[];
  readonly result: ResultStore;
  onChoose(task: Task): void;
}

export function TaskList({ course: { title, exam }, tasks, result, onChoose }: Props): ReactElement {
  const host = useHost();
  const items = tasks.map((task): MenuItem => {
    const saved = result.find(task.id);
    const standing = saved?.finished ? `score ${saved.score ?? 0}` : saved && "begun";
    return {
      label: task.title,
      checked: saved?.finished ?? false,
      note: [`level ${task.level}`, standing].filter(Boolean).join(", "),
      refusal: exam && saved?.finished ? "finished" : undefined,
      run: () => onChoose(task),
    };
  });
  const begun = tasks.findIndex(({ id }) => result.find(id) && !result.find(id)?.finished);
  const left = items.filter(({ checked }) => !checked).length;
  const saving =
    left === 0
      ? { text: `You have finished. ${result.handIn.atTheEnd}`, tone: "good" as const }
      : { text: `${exam ? `${EXAM} ` : ""}${result.handIn.meanwhile}` };
  return (
    <ListScreen
      title={title}
      subtitle={`${result.trainee}: ${tasks.length - left} of ${tasks.length} finished`}
      paragraphs={left === 0 ? [saving] : [saving, { text: CAUTION, tone: "warning" }]}
      items={items}
      start={begun >= 0 ? begun : items.findIndex(({ checked }) => !checked)}
      back={{ label: "Quit", run: host.quit }}
    />
  );
}

import { type ReactElement, useMemo, useState } from "react";
import { type Course as CourseData, type Task, tasksFor } from "../../../engine/training/course/course.ts";
import { Attempt } from "../../../engine/training/lesson/attempt.ts";
import { useHost } from "../../hooks/use-host.ts";
import { useTask } from "../../hooks/use-task.tsx";
import type { ResultStore } from "../../host.ts";
import { Lesson } from "../lesson/Lesson.tsx";
import { resume } from "../lesson/resume.ts";
import { resultKeeper } from "./result-keeper.ts";
import { SignIn } from "./SignIn.tsx";
import { TaskList } from "./TaskList.tsx";

interface Props {
  readonly course: CourseData;
  /** Present if the trainee is known already. */
  readonly result?: ResultStore;
  /** Who worked here last. */
  readonly lastTrainee?: string;
  /** Throws an InputError if the trainee's work cannot be kept. */
  openResult(trainee: string): ResultStore;
}

function AtWork({ course, result }: { readonly course: CourseData; readonly result: ResultStore }): ReactElement {
  const { pbkdf2 } = useHost();
  const during = useTask();
  const tasks = useMemo(() => tasksFor(course, result.trainee), [course, result]);
  const [visit, setVisit] = useState<{
    readonly number: number;
    readonly attempt?: Attempt;
    readonly caution?: string;
  }>({ number: 0 });
  const go = (next: Omit<typeof visit, "number"> = {}): void => setVisit({ ...next, number: visit.number + 1 });
  const begin = ({ id, title, open }: Task): void =>
    during(title, async () => {
      const steps = result.find(id)?.steps;
      go(steps ? resume(open(), steps, pbkdf2) : { attempt: new Attempt(open(), pbkdf2) });
    });

  const { attempt, caution } = visit;
  if (!attempt) return <TaskList course={course} tasks={tasks} result={result} onChoose={begin} />;
  const next = (): void => {
    const here = tasks.findIndex(({ id }) => id === attempt.lesson.id);
    const task = tasks.slice(here + 1).find(({ id }) => !result.find(id)?.finished);
    if (task) begin(task);
    else go();
  };
  return (
    <Lesson
      key={visit.number}
      attempt={attempt}
      exam={course.exam}
      caution={caution}
      keeperFor={() => resultKeeper(attempt, result, course.exam)}
      onRestart={(again) => go({ attempt: again })}
      waysOn={[
        { keys: ["n"], label: "Next", run: next },
        { keys: ["l"], label: "The list", run: () => go() },
      ]}
      onHome={() => go()}
    />
  );
}

/** A teacher's course or exam. */
export function Course({ course, result: given, lastTrainee, openResult }: Props): ReactElement {
  const [result, setResult] = useState(given);
  if (result) return <AtWork course={course} result={result} />;
  return <SignIn course={course} suggestion={lastTrainee} onName={(name) => setResult(openResult(name))} />;
}

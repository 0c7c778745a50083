import { type ReactElement, useState } from "react";
import { Attempt } from "../../../engine/training/lesson/attempt.ts";
import { builtInLesson } from "../../../engine/training/lesson/compile.ts";
import { type Lesson as LessonData, presentationOf } from "../../../engine/training/lesson/lesson.ts";
import { BUILT_IN_LESSONS, type Listed } from "../../../engine/training/lesson/listing.ts";
import type { Recorder } from "../../../engine/training/live-machine.ts";
import { useHost } from "../../hooks/use-host.ts";
import type { Command } from "../../hooks/use-keys.ts";
import type { Origin } from "../../host.ts";
import { Demo } from "../Demo.tsx";
import { Lesson } from "../lesson/Lesson.tsx";
import { takenOver } from "../lesson/take-over.ts";
import { DemoList, LessonList } from "./lesson-lists.tsx";
import { atLesson, atNextTicket, type Place, resumed } from "./places.ts";
import { ProgressKeeper } from "./progress-keeper.ts";

interface Props {
  readonly start: Place;
  /** A recording holds one lesson, so with one there is no way on to another. */
  readonly recorder?: Recorder;
  onHome(): void;
}

/** The way through postlock's own lessons and tickets: their lists, an attempt at one, or its demo. */
export function Library({ start, recorder, onHome }: Props): ReactElement {
  const host = useHost();
  // Each visit has its number, so that a new attempt does not inherit the state of the last.
  const [{ place, visit }, setVisit] = useState({ place: start, visit: 0 });
  const go = (next: Place): void => setVisit({ place: next, visit: visit + 1 });

  const waysOn = (origin: Origin, lesson: LessonData): Command[] => {
    const following = BUILT_IN_LESSONS.find((_, i) => BUILT_IN_LESSONS[i - 1]?.id === lesson.id);
    const next =
      "lesson" in origin && following
        ? { label: "Next lesson", run: () => go(atLesson(following, host)) }
        : { label: "Next ticket", run: () => go(atNextTicket(host, "seed" in origin ? origin.level : undefined)) };
    return [
      { keys: ["n"], ...next },
      { keys: ["l"], label: "All lessons", run: () => go({ at: "lessons" }) },
    ];
  };
  const watch = ({ id }: Listed): void => go({ at: "demo", origin: { lesson: id }, lesson: builtInLesson(id) });

  switch (place.at) {
    case "lessons":
      return <LessonList onChoose={(listed) => go(atLesson(listed, host))} onHome={onHome} />;
    case "demos":
      return <DemoList last={place.last} onChoose={watch} onHome={onHome} />;
    case "demo": {
      const { origin, lesson, alone } = place;
      return (
        <Demo
          presentation={presentationOf(lesson)}
          onTakeOver={(player) =>
            go({ at: "lesson", origin, attempt: takenOver(new Attempt(lesson, host.pbkdf2), player) })
          }
          onClose={alone ? host.quit : () => go({ at: "demos", last: lesson.id })}
        />
      );
    }
    case "lesson": {
      const { origin, attempt, caution } = place;
      const unfinished = host.unfinished.find(origin);
      return (
        <Lesson
          key={visit}
          attempt={attempt}
          caution={caution}
          keeperFor={() => new ProgressKeeper(attempt, origin, host, recorder)}
          onRestart={(next) => go({ at: "lesson", origin, attempt: next })}
          onResume={unfinished && (() => go(resumed(attempt.lesson, unfinished, host)))}
          waysOn={recorder ? [] : waysOn(origin, attempt.lesson)}
          onHome={recorder ? undefined : onHome}
        />
      );
    }
  }
}

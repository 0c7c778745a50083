/** The course that a page has open: the one that it was made with, or one that was dropped on it. */
import { type ReactElement, useLayoutEffect } from "react";
import { Course } from "../../../components/screens/course/Course.tsx";
import { InputError } from "../../../engine/efi/input-error.ts";
import type { Course as CourseData } from "../../../engine/training/course/course.ts";
import { parseResult } from "../../files/result.ts";
import { type Source, textOf } from "../../files/source.ts";
import type { Enrolment } from "../messages.ts";
import type { Downloads } from "./downloads.ts";
import { type KeptResult, merge, resultInBrowser, resultInSystem } from "./results.ts";
import type { Storage } from "./storage.ts";

const LAST_TRAINEE = "trainee";

function WhileShown({ effect, children }: { effect(): () => void; readonly children: ReactElement }): ReactElement {
  useLayoutEffect(effect, []);
  return children;
}

export class OpenCourse {
  /** Only a learning system's trainee is known from the start, and stays. */
  #enrolled: KeptResult | undefined;

  constructor(
    readonly course: CourseData,
    private readonly storage: Storage,
    private readonly downloads: Downloads,
    private readonly enrolment?: Enrolment,
  ) {}

  /** With a result file, its trainee goes on from where that ends. */
  screen(resultFile?: Source): ReactElement {
    const { course, downloads } = this;
    const kept = resultFile ? this.#takeIn(resultFile) : this.#fromSystem();
    const last = this.storage.text(LAST_TRAINEE);
    const signIn = (trainee: string): KeptResult["result"] => {
      const { result, store } = resultInBrowser(this.storage, course, trainee);
      last.write(trainee);
      downloads.offerResult(store);
      return result;
    };
    const offer = (): (() => void) => {
      downloads.offerResult(kept?.store);
      return () => downloads.offerResult(undefined);
    };
    return (
      <WhileShown effect={offer}>
        <Course course={course} result={kept?.result} lastTrainee={last.read()} openResult={signIn} />
      </WhileShown>
    );
  }

  #fromSystem(): KeptResult | undefined {
    this.#enrolled ??= this.enrolment && resultInSystem(this.storage, this.course, this.enrolment);
    return this.#enrolled;
  }

  #takeIn(source: Source): KeptResult {
    // A system takes scores on trust, so none may come from a file.
    if (this.enrolment) throw new InputError("your learning system keeps your work, and takes no result file");
    const { trainee, result } = parseResult(textOf(source), source.file, this.course);
    const kept = resultInBrowser(this.storage, this.course, trainee);
    merge(kept.result, result.attempts);
    this.storage.text(LAST_TRAINEE).write(trainee);
    return kept;
  }
}

/** Makes a lesson's scripts and conditions ready to run. */

import { InputError } from "../../efi/input-error.ts";
import { didYouMean } from "../../efi/suggest.ts";
import { distinct, PROFILES } from "../../machine/profiles.ts";
import type { Locate, Path } from "../../machine/schemas/check.ts";
import type { Shelf } from "../actions/action.ts";
import { parseScript, type Step } from "../script/parse.ts";
import { CAUSES } from "../tickets/catalogue.ts";
import { type Condition, parseCondition } from "./conditions.ts";
import type { CauseChoice, Goal, Lesson, RightClosing } from "./lesson.ts";
import { BUILT_IN_LESSONS, noSuchLesson } from "./listing.ts";
import type { LessonData } from "./schema.ts";

export interface LessonSource {
  readonly id: string;
  readonly file: string;
  readonly data: LessonData;
  /** For a script, the place of its first line. */
  readonly locate?: Locate;
  readonly shelf?: Shelf;
  readonly notices?: readonly InputError[];
}

/** Those that the scripts bring in, and those that the trainee can add at the workbench. */
function driveNames(steps: readonly Step[]): string[] {
  const names: string[] = [];
  for (const { action } of steps) {
    if (action.kind === "drives") for (const drive of action.drives) names.push(distinct(drive, names).name);
    if (action.kind === "inputs")
      names.push(...action.inputs.flatMap((input) => (input.type === "attach" ? input.drive : [])));
  }
  return [...new Set([...names, ...Object.keys(PROFILES)])];
}

function causesIn({
  cause = [],
  choices: own,
}: NonNullable<LessonData["closing"]>): Pick<RightClosing, "causes" | "choices"> {
  const choices: readonly CauseChoice[] = own?.map((name) => ({ id: name, name })) ?? CAUSES;
  const ids = choices.map(({ id }) => id);
  const causes = [cause].flat().map((wanted) => {
    const found = choices.find(({ id }) => id.toLowerCase() === wanted.toLowerCase());
    if (found) return found;
    const list = own ? "the choices" : "those that `postlock causes` lists";
    throw new InputError(`the cause "${wanted}" is not among ${list}${didYouMean(wanted, ids)}`);
  });
  return { causes, choices };
}

export function compileLesson({ id, file, data, locate, shelf, notices = [] }: LessonSource): Lesson {
  const { title, kind = "ticket", level = 1, story, task, caller, closing, hints = [], debrief } = data;
  const steps = (text: string, ...path: Path): Step[] =>
    parseScript("\n".repeat((locate?.(path)?.line ?? 1) - 1) + text, file, shelf);
  const [start, solution] = [steps(data.start, "start"), steps(data.solution, "solution")];
  const drives = driveNames([...start, ...solution]);
  const faults: InputError[] = [];
  const partsOf = (texts: string | readonly string[] = [], ...path: Path): Goal["conditions"] =>
    [texts].flat().map((text, i) => {
      const place = locate?.([...path, i]) ?? { file };
      const neverMatches = (reason: string): void => void faults.push(new InputError(reason, place));
      return { text, holds: parseCondition(text, place, { drives, neverMatches, caller, closing }) };
    });
  const together = (parts: Goal["conditions"]): Pick<Goal, "conditions" | "when"> => ({
    conditions: parts,
    when: (moment) => parts.every(({ holds }) => holds(moment)),
  });
  const allOf = (...where: Parameters<typeof partsOf>): Condition => together(partsOf(...where)).when;
  return {
    ...{ id, title, kind, level, story, task, caller, start, hints, solution, debrief, faults, notices },
    goals: data.goals.map(({ text, when, guide = [] }, i) => ({
      text,
      ...together(partsOf(when, "goals", i, "when")),
      guide: guide.map((each, j) => ({
        ...each,
        when: allOf(each.when, "goals", i, "guide", j, "when"),
        inTheDark: [each.when ?? []].flat().some((text) => /^phase\s+(off|sleep)$/i.test(text)),
      })),
    })),
    constraints: (data.constraints ?? []).map(({ keep, unless, why, shortcut }, i) => {
      const kept = allOf(keep, "constraints", i, "keep");
      const lifted = unless && allOf(unless, "constraints", i, "unless");
      return {
        why,
        keep: lifted ? (moment) => lifted(moment) || kept(moment) : kept,
        shortcut: shortcut === undefined ? undefined : steps(shortcut, "constraints", i, "shortcut"),
      };
    }),
    mistakes: (data.mistakes ?? []).map(({ when, hint }, i) => ({ hint, when: allOf(when, "mistakes", i, "when") })),
    closing: closing && {
      outcome: closing.outcome,
      ...InputError.within(locate?.(["closing", "cause"]) ?? { file }, () => causesIn(closing)),
      handover: (closing.handover ?? []).map(({ when, why, "cold-start": coldStart }, i) => ({
        why,
        coldStart,
        when: allOf(when, "closing", "handover", i, "when"),
      })),
    },
    solutionText: data.solution,
  };
}

/** Throws an InputError if there is none of that id. */
export function builtInLesson(wanted: string): Lesson {
  const listed = BUILT_IN_LESSONS.find(({ id }) => id === wanted.toLowerCase());
  if (!listed) throw noSuchLesson(wanted);
  return compileLesson({ id: listed.id, file: listed.id, data: listed.data });
}

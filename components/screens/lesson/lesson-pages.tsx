/** The pages that a lesson shows in a dialog on the way to its debrief. */
import type { ReactElement } from "react";
import { hasAsked, QUESTIONS, TOPICS } from "../../../engine/training/desk/acts.ts";
import type { Attempt } from "../../../engine/training/lesson/attempt.ts";
import { nextMove } from "../../../engine/training/lesson/guide.ts";
import { answerTo, type Lesson } from "../../../engine/training/lesson/lesson.ts";
import type { Command } from "../../hooks/use-keys.ts";
import { Goals } from "../../panels/Goals.tsx";
import { Pager } from "../../widgets/Pager.tsx";
import { Paragraph, Section } from "../../widgets/Paragraph.tsx";
import { GLOSSARY_HINT } from "../Screen.tsx";
import { CALLER_KEY } from "./guidance.ts";

function rulesOf({ kind, caller, closing }: Lesson, exam: boolean): string {
  const deeds = [caller && "asks the caller", closing && "closes the ticket"].filter(Boolean).join(" and ");
  const desk = deeds ? `${CALLER_KEY} ${deeds}. ` : "";
  if (exam) return `${desk}An exam has no help and no undo.`;
  return kind === "basics"
    ? `${desk}F1 gives a hint, and Ctrl+Z undoes anything.`
    : `${desk}Hints (F1), undo, the coach and the views inside the machine count as help.`;
}

interface BriefingProps {
  readonly attempt: Attempt;
  readonly exam: boolean;
  readonly caution?: string;
  /** Present if an earlier attempt was left unfinished. */
  readonly onResume?: () => void;
}

export function Briefing({ attempt, exam, caution, onResume }: BriefingProps): ReactElement {
  const { lesson, verdict, acts, begun } = attempt;
  const commands: Command[] = [
    { keys: ["Enter"], label: begun ? "Go on" : "Begin" },
    ...(onResume ? [{ keys: ["c"], label: "Continue", run: onResume }] : []),
    GLOSSARY_HINT,
  ];
  return (
    <Pager title={lesson.title} commands={commands}>
      {onResume && <Paragraph text="You left this unfinished. Press c to continue where you were." tone="warning" />}
      <Paragraph text={lesson.story} />
      {lesson.task ? (
        <Paragraph text={lesson.task} tone="heading" />
      ) : (
        <Goals goals={lesson.goals} reached={verdict.reached} />
      )}
      {TOPICS.filter((topic) => hasAsked(acts, topic)).map((topic) => (
        <Section key={topic} title={QUESTIONS[topic]}>
          <Paragraph text={`"${answerTo(topic, lesson)}"`} />
        </Section>
      ))}
      {caution && <Paragraph text={caution} tone="warning" />}
      <Section>
        <Paragraph text={rulesOf(lesson, exam)} tone="good" />
        <Paragraph text="Press Enter to go on." tone="good" />
      </Section>
    </Pager>
  );
}

interface HintsProps {
  readonly attempt: Attempt;
  /** How many of the lesson's hints have been asked for. */
  readonly shown: number;
  onMore(): void;
  onWatch(): void;
}

export function Hints({
  attempt: { lesson, verdict, goal, history },
  shown,
  onMore,
  onWatch,
}: HintsProps): ReactElement {
  const move = goal && nextMove(goal, history.machine);
  const [command, invitation]: [Command, string] =
    shown < lesson.hints.length
      ? [{ keys: ["n"], label: "Next hint", run: onMore }, "Press n for another hint"]
      : [
          { keys: ["p"], label: "Last hint: play the solution", run: onWatch },
          "Press p to watch the solution, after which this attempt does not count as solved",
        ];
  return (
    <Pager title="Hints" commands={[command, GLOSSARY_HINT]}>
      {move && (
        <Section title="Right now">
          <Paragraph text={move} />
        </Section>
      )}
      {verdict.advice && (
        <Section title="About what just happened">
          <Paragraph text={verdict.advice} />
        </Section>
      )}
      {lesson.hints.slice(0, shown).map((hint, i) => (
        <Paragraph key={hint} lead={`${i + 1}. `} text={hint} />
      ))}
      <Paragraph text={`${invitation}, or Esc to try again.`} tone="good" />
    </Pager>
  );
}

interface GoalReachedProps {
  readonly attempt: Attempt;
  /** Why the pass could not be kept. */
  readonly notKept?: string;
  onClose(): void;
}

export function NotKept({ why }: { readonly why?: string }): ReactElement | undefined {
  return why ? <Paragraph text={`Your progress could not be kept: ${why}`} tone="warning" /> : undefined;
}

export function GoalReached({ attempt: { lesson, watched }, notKept, onClose }: GoalReachedProps): ReactElement {
  return (
    <Pager
      title={`${watched ? "Done" : "Solved"}: ${lesson.title}`}
      commands={[{ keys: ["z"], label: "Close the ticket", run: onClose }]}
      leave="To the machine"
      unasked
    >
      <Paragraph text="The goal is reached. What is left is to name the cause and the outcome, and to hand the machine back." />
      <NotKept why={notKept} />
      <Paragraph text="Press z to close the ticket, or Esc to check your work first." tone="good" />
    </Pager>
  );
}

export function Failure({
  why,
  onUndo,
  onRestart,
}: {
  readonly why: string;
  onUndo(): void;
  onRestart(): void;
}): ReactElement {
  const commands: Command[] = [
    { keys: ["Ctrl+Z"], label: "Undo it", run: onUndo },
    { keys: ["u"], run: onUndo },
    { keys: ["x"], label: "Start again", run: onRestart },
  ];
  return (
    <Pager title="That went wrong" commands={commands} unasked>
      <Paragraph text={why} tone="bad" />
      <Paragraph text="A real machine has no undo. This one does: press Ctrl+Z. It stays on your record." tone="good" />
    </Pager>
  );
}

/** In place of a debrief, which would give answers away to the rest of the class. */
export function ExamEnding({
  attempt,
  commands,
}: {
  readonly attempt: Attempt;
  readonly commands: readonly Command[];
}): ReactElement {
  const { broken } = attempt.verdict;
  return (
    <Pager title={`${broken ? "Over" : "Finished"}: ${attempt.lesson.title}`} commands={commands} unasked>
      {broken && <Paragraph text={`${broken.why} An exam has no undo.`} tone="bad" />}
      <Paragraph text="Your teacher gets the score. Press n to go on." />
    </Pager>
  );
}

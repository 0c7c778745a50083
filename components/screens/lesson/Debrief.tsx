import type { ReactElement } from "react";
import type { Attempt } from "../../../engine/training/lesson/attempt.ts";
import { plainWords } from "../../../engine/training/lesson/lesson.ts";
import { routeOf } from "../../../engine/training/lesson/route.ts";
import { isSolvedAlone, scoreOf } from "../../../engine/training/lesson/score.ts";
import type { Command } from "../../hooks/use-keys.ts";
import { remarkNote } from "../../panels/Coach.tsx";
import { Goals } from "../../panels/Goals.tsx";
import { Pager } from "../../widgets/Pager.tsx";
import { Paragraph, Section } from "../../widgets/Paragraph.tsx";
import { GLOSSARY_HINT } from "../Screen.tsx";
import { NotKept } from "./lesson-pages.tsx";

/** A dialog draws all of its text for every key. */
const MOST_LEGS = 80;

function Score({ attempt }: { readonly attempt: Attempt }): ReactElement {
  const { score, parts } = scoreOf(attempt);
  return (
    <Section title={`Your score is ${score}%`}>
      {parts.map(({ name, earned, of, reason }) => (
        <Paragraph
          key={name}
          lead={`${String(earned).padStart(2)}/${String(of).padEnd(2)} `}
          leadTone={earned === of ? "good" : "warning"}
          text={`${name}: ${reason}`}
        />
      ))}
    </Section>
  );
}

function Route({ attempt }: { readonly attempt: Attempt }): ReactElement {
  const legs = routeOf(attempt).map((leg, i) => ({ ...leg, number: i + 1 }));
  const skipped = legs.length - MOST_LEGS;
  return (
    <Section title="What you did, and the coach's view">
      {skipped > 0 && <Paragraph text={`The first ${skipped} steps are left out.`} tone="dim" />}
      {legs.slice(-MOST_LEGS).map(({ number, deed, remarks }) => (
        <Section key={number}>
          <Paragraph lead={`${String(number).padStart(2)}. `} text={deed} />
          {remarks.map(remarkNote).map(({ text, tone }) => (
            <Paragraph key={text} lead="    > " text={text} tone={tone === "plain" ? "dim" : tone} />
          ))}
        </Section>
      ))}
    </Section>
  );
}

function verdictOn(attempt: Attempt): string {
  if (!attempt.solved) return "Not solved";
  return isSolvedAlone(attempt) ? "Solved" : "Watched";
}

interface Props {
  readonly attempt: Attempt;
  /** Why the progress could not be kept. */
  readonly notKept?: string;
  readonly commands: readonly Command[];
  readonly wide: true;
}

export function Debrief({ attempt, notKept, commands }: Props): ReactElement {
  const { lesson, verdict, watched } = attempt;
  const plain = plainWords(lesson);
  const real = (
    <Section title="On a real machine">
      <Paragraph text={lesson.debrief.real} />
    </Section>
  );
  return (
    <Pager title={`${verdictOn(attempt)}: ${lesson.title}`} commands={[...commands, GLOSSARY_HINT]} unasked>
      <NotKept why={notKept} />
      {watched && <Paragraph text="You watched the solution, so this does not count as solved yet." tone="warning" />}
      {verdict.relapse && <Paragraph text={verdict.relapse} tone="warning" />}
      {plain ? <Paragraph text={plain} /> : real}
      {lesson.kind === "ticket" && <Score attempt={attempt} />}
      {lesson.task && !attempt.passed && <Goals goals={lesson.goals} reached={verdict.reached} />}
      {plain && real}
      <Section title="On the wire, in the usual solution">
        <Paragraph text={lesson.debrief.wire} />
      </Section>
      <Route attempt={attempt} />
    </Pager>
  );
}

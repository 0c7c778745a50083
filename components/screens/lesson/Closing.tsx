import { type ReactElement, useState } from "react";
import { type Closing as Given, OUTCOME_NAMES, OUTCOMES, type Outcome } from "../../../engine/training/desk/acts.ts";
import type { CauseChoice, RightClosing } from "../../../engine/training/lesson/lesson.ts";
import { useDialog } from "../../hooks/use-dialog.ts";
import { Paragraph, Section } from "../../widgets/Paragraph.tsx";
import { CauseChooser } from "./CauseChooser.tsx";
import { ClosingStep } from "./ClosingStep.tsx";

const MOST_CAUSES = 2;

interface Props {
  readonly right: RightClosing;
  onClose(closing: Given): void;
}

/** Names the cause and the outcome, one after the other, and asks once more. */
export function Closing({ right, onClose }: Props): ReactElement {
  const dialog = useDialog();
  const [causes, setCauses] = useState<readonly CauseChoice[]>([]);
  const [wanted, setWanted] = useState(Math.min(right.causes.length, 1));
  const [outcome, setOutcome] = useState<Outcome>();
  const dropCause = causes.length > 0 ? () => setCauses(causes.slice(0, -1)) : undefined;

  if (causes.length < wanted) {
    const choices = right.choices.filter((choice) => !causes.includes(choice));
    return (
      <CauseChooser
        key={causes.length}
        question={causes.length === 0 ? "What was the cause?" : "What was the other cause?"}
        choices={choices}
        onChoose={(cause) => setCauses([...causes, cause])}
        onBack={causes.length > 0 ? () => setWanted(causes.length) : undefined}
      />
    );
  }
  if (!outcome) {
    const items = OUTCOME_NAMES.map((name) => {
      const { label, means } = OUTCOMES[name];
      return { label, about: means, run: () => setOutcome(name) };
    });
    const mayAdd = causes.length > 0 && causes.length < Math.max(MOST_CAUSES, right.causes.length);
    const another = { shortcut: "a", label: "First, name a second cause", run: () => setWanted(causes.length + 1) };
    return (
      <ClosingStep
        title="What is the outcome?"
        items={mayAdd ? [...items, { label: "" }, another] : items}
        onBack={dropCause}
      />
    );
  }

  const close = (): void => {
    dialog.close();
    onClose({ outcome, causes: causes.map(({ id }) => id) });
  };
  const items = [{ shortcut: "y", label: "Close it; that is final", run: close }];
  return (
    <ClosingStep title="Close the ticket?" items={items} onBack={() => setOutcome(undefined)}>
      <Section>
        {causes.map(({ name }) => (
          <Paragraph key={name} lead="Cause    " text={name} />
        ))}
        <Paragraph lead="Outcome  " text={`${OUTCOMES[outcome].label}\n`} />
      </Section>
    </ClosingStep>
  );
}

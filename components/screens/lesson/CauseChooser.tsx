import type { ReactElement } from "react";
import type { CauseChoice } from "../../../engine/training/lesson/lesson.ts";
import { useSearch } from "../../hooks/use-search.ts";
import type { MenuItem } from "../../widgets/menu-layout.ts";
import { ClosingStep } from "./ClosingStep.tsx";

const NOTHING: MenuItem = { label: "No cause has those words. Backspace takes a letter away." };

interface Props {
  readonly question: string;
  readonly choices: readonly CauseChoice[];
  onChoose(cause: CauseChoice): void;
  readonly onBack?: () => void;
}

/** Typing narrows the list to the causes that have every word, in their name or in their explanation. */
export function CauseChooser({ question, choices, onChoose, onBack }: Props): ReactElement {
  const search = useSearch();
  const words = search.toLowerCase().split(" ");
  const found = choices.filter(({ name, why = "" }) =>
    words.every((word) => `${name} ${why}`.toLowerCase().includes(word)),
  );
  const items = found.flatMap((cause, i): MenuItem[] => [
    ...(cause.group && cause.group !== found[i - 1]?.group ? [{ label: cause.group }] : []),
    { label: cause.name, about: cause.why ?? cause.name, run: () => onChoose(cause) },
  ]);
  return <ClosingStep title={question} items={items.length > 0 ? items : [NOTHING]} onBack={onBack} search={search} />;
}

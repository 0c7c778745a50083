import type { ReactElement } from "react";
import { Pager } from "../widgets/Pager.tsx";
import { Paragraph, Section } from "../widgets/Paragraph.tsx";

export const KEYS: Readonly<Record<string, string>> = {
  "Ctrl+O": "The menu. At a machine it has the power buttons, and all that is outside the PC.",
  F2: "Enters Setup, at the boot prompt.",
  "↑ ↓ Enter": "Move and choose in Setup. Space ticks a box, and Esc goes back.",
  "F9, F10": "Load defaults and save, in Setup. The menu can send these keys too.",
  "Ctrl+Z": "Undoes, even an erase, and Ctrl+Y redoes. No real machine has these.",
  F1: "A hint in a lesson, and otherwise this help.",
  F3: "In a ticket, asks the caller, and closes the ticket.",
  F4: "Looks a word up in the glossary.",
  "Ctrl+C": "Quits. In a shell it throws the line away instead.",
  Mouse: "Click a row, an entry or a hint. To select text, turn the mouse off in the menu.",
};

const FIRST_STEPS = [
  "Press F2, then open Device Manager, HDD Security Configuration, and the drive.",
  "Move down to Request to set User Password, and tick it with Space.",
  "In the Machine menu, power off and on. A reset would leave the drive frozen.",
  "Type a new password twice. From now on, every boot asks for it.",
  "Boot with Enter, then sleep and wake: the LockBox unlocks the drive for you.",
];

/** What each key does, by its name. */
function KeyTable({ keys }: { readonly keys: Readonly<Record<string, string>> }): ReactElement {
  const width = Math.max(...Object.keys(keys).map(({ length }) => length)) + 2;
  return (
    <Section>
      {Object.entries(keys).map(([key, text]) => (
        <Paragraph key={key} lead={key.padEnd(width)} text={text} />
      ))}
    </Section>
  );
}

/** The help of a screen that has keys of its own. */
export function KeyHelp({
  title,
  keys,
}: {
  readonly title: string;
  readonly keys: Readonly<Record<string, string>>;
}): ReactElement {
  return (
    <Pager title={title}>
      <KeyTable keys={keys} />
    </Pager>
  );
}

export function Help(): ReactElement {
  return (
    <Pager title="Help">
      <Paragraph text="This PC is simulated. Nothing here can reach a real drive. An exam has no hints and no undo." />
      <KeyTable keys={KEYS} />
      <Section title="To set an HDD password">
        {FIRST_STEPS.map((text, i) => (
          <Paragraph key={text} lead={`${i + 1}. `} text={text} />
        ))}
      </Section>
    </Pager>
  );
}

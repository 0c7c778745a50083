import glossary from "built-in:glossary";
import type { ReactElement } from "react";
import { useDialog } from "../hooks/use-dialog.ts";
import { SCROLL_KEYS, useScroll } from "../hooks/use-scroll.ts";
import { useSearch } from "../hooks/use-search.ts";
import { Dialog } from "../widgets/Dialog.tsx";
import { Paragraph, Section } from "../widgets/Paragraph.tsx";
import { Scroll } from "../widgets/Scroll.tsx";

const WIDTH = 72;

/** The terms that begin with the text, then those that hold it, then those whose meaning has such a word. */
function termsFor(text: string): string[] {
  const wanted = text.trim().toLowerCase();
  const tests = [
    (term: string): boolean => term.toLowerCase().startsWith(wanted),
    (term: string): boolean => term.toLowerCase().includes(wanted),
    (term: string): boolean => ` ${glossary[term]}`.toLowerCase().includes(` ${wanted}`),
  ];
  return [...new Set(tests.flatMap((test) => Object.keys(glossary).filter(test)))];
}

/** Typing narrows the list. Esc leads back to the dialog that it was opened from. */
export function Glossary({ over }: { readonly over?: ReactElement }): ReactElement {
  const dialog = useDialog();
  const scroll = useScroll();
  const search = useSearch(() => scroll.press("Home"));
  const leave = (): void => (over ? dialog.open(over) : dialog.close());
  const terms = termsFor(search);
  return (
    <Dialog
      title={search ? `Glossary: ${search}` : "Glossary: type a word"}
      status={scroll.below > 0 ? "more below" : undefined}
      width={WIDTH}
      commands={[
        { keys: ["Up", "Down"], label: "Scroll" },
        { keys: SCROLL_KEYS, run: scroll.press },
        { keys: ["Esc", "F4"], run: leave },
      ]}
    >
      <Scroll state={scroll}>
        {terms.length === 0 && <Paragraph text="No term has that word. Backspace takes a letter away." tone="dim" />}
        {terms.map((term) => (
          <Section key={term} title={term}>
            <Paragraph text={glossary[term] ?? ""} />
          </Section>
        ))}
      </Scroll>
    </Dialog>
  );
}

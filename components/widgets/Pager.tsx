import type { ReactElement, ReactNode } from "react";
import { useDialog } from "../hooks/use-dialog.ts";
import type { Command } from "../hooks/use-keys.ts";
import { SCROLL_KEYS, useScroll } from "../hooks/use-scroll.ts";
import { Dialog } from "./Dialog.tsx";
import { Paragraph } from "./Paragraph.tsx";
import { Scroll } from "./Scroll.tsx";

const WIDTH = 72;

interface Props {
  readonly title: string;
  /** Each that runs closes the pager first. */
  readonly commands?: readonly Command[];
  /** It opened by itself, so an Enter that was meant for the machine must not close it. */
  readonly unasked?: boolean;
  readonly leave?: string;
  readonly children: ReactNode;
}

/** A dialog with text to read, which scrolls where it is longer than the terminal. */
export function Pager({ title, commands = [], unasked, leave, children }: Props): ReactElement {
  const { close } = useDialog();
  const scroll = useScroll();
  const closing = commands.map(
    ({ run, ...command }): Command => ({
      ...command,
      run:
        run &&
        ((key) => {
          close();
          run(key);
        }),
    }),
  );
  return (
    <Dialog
      title={title}
      status={scroll.below > 0 ? "more below" : undefined}
      width={WIDTH}
      leave={leave}
      commands={[
        ...closing,
        { keys: ["Up", "Down"], label: scroll.above + scroll.below > 0 ? "Scroll" : undefined },
        { keys: SCROLL_KEYS, run: scroll.press },
        { keys: [" "], run: () => scroll.press("PageDown") },
        { keys: unasked ? ["Tab", "q"] : ["Tab", "q", "Enter"], run: close },
      ]}
    >
      <Scroll state={scroll}>{children}</Scroll>
    </Dialog>
  );
}

export function Message({ title, text }: { readonly title: string; readonly text: string }): ReactElement {
  return (
    <Pager title={title}>
      <Paragraph text={text} />
    </Pager>
  );
}

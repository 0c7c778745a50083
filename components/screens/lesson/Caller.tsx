import { Box } from "ink";
import { type ReactElement, useState } from "react";
import { hasAsked, QUESTIONS, TOPICS, type Topic } from "../../../engine/training/desk/acts.ts";
import type { Attempt } from "../../../engine/training/lesson/attempt.ts";
import { answerTo } from "../../../engine/training/lesson/lesson.ts";
import { Dialog } from "../../widgets/Dialog.tsx";
import { Menu } from "../../widgets/Menu.tsx";
import { MENU_HINTS } from "../../widgets/MenuDialog.tsx";
import type { MenuItem } from "../../widgets/menu-layout.ts";
import { Paragraph } from "../../widgets/Paragraph.tsx";

const WIDTH = 64;

/** Room for most answers, so that the dialog does not jump from one to the next. */
const ANSWER_ROWS = 4;

interface Props {
  readonly attempt: Attempt;
  onAsk(topic: Topic): void;
  readonly onClose?: () => void;
}

/** The questions for the caller, with the answer to the last one under them. */
export function Caller({ attempt: { lesson, acts }, onAsk, onClose }: Props): ReactElement {
  const [topic, setTopic] = useState<Topic>();
  const ask = (wanted: Topic): void => {
    if (!hasAsked(acts, wanted)) onAsk(wanted);
    setTopic(wanted);
  };
  const items: MenuItem[] = [
    ...TOPICS.map((each, i) => ({
      shortcut: String(i + 1),
      label: QUESTIONS[each],
      checked: hasAsked(acts, each),
      run: () => ask(each),
    })),
    ...(onClose ? [{ label: "" }, { shortcut: "z", label: "Close the ticket…", run: onClose }] : []),
  ];
  return (
    <Dialog title="Ask the caller" width={WIDTH} commands={MENU_HINTS} leave="To the machine">
      <Menu items={items} height={items.length} />
      <Box marginTop={1} minHeight={ANSWER_ROWS} flexShrink={0}>
        {topic ? (
          <Paragraph text={`"${answerTo(topic, lesson)}"`} tone="accent" />
        ) : (
          <Paragraph text="Questions cost nothing." tone="dim" />
        )}
      </Box>
    </Dialog>
  );
}

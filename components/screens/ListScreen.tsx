import { Box } from "ink";
import type { ComponentProps, ReactElement, ReactNode } from "react";
import { COLUMNS } from "../../engine/efi/view.ts";
import type { Command } from "../hooks/use-keys.ts";
import { useViewport } from "../hooks/use-viewport.ts";
import { WidthContext } from "../hooks/use-width.ts";
import { Menu } from "../widgets/Menu.tsx";
import { MENU_HINTS } from "../widgets/MenuDialog.tsx";
import { Paragraph, type ParagraphProps, rowsOf } from "../widgets/Paragraph.tsx";
import { Styled } from "../widgets/Styled.tsx";
import { MENU_HINT, Screen } from "./Screen.tsx";

const MARGIN = 3;
const WIDTH = COLUMNS - 2 * MARGIN;

interface Props extends Omit<ComponentProps<typeof Menu>, "height">, Pick<ComponentProps<typeof Screen>, "menuItems"> {
  readonly title: string;
  readonly subtitle?: string;
  /** Between the title and the list. */
  readonly paragraphs?: readonly ParagraphProps[];
  /** What Esc does. */
  readonly back: Pick<Command, "label" | "run">;
  readonly commands?: readonly Command[];
}

/** A title, and under it paragraphs that are a free row apart. */
export function Sheet({
  title,
  subtitle,
  children,
}: Pick<Props, "title" | "subtitle"> & { readonly children: ReactNode }): ReactElement {
  return (
    <Box flexDirection="column" width={COLUMNS} paddingX={MARGIN} paddingTop={1} gap={1}>
      <WidthContext value={WIDTH}>
        <Styled oneLine>
          <Styled tone="heading">{title}</Styled>
          {subtitle && <Styled tone="dim">{`  ${subtitle}`}</Styled>}
        </Styled>
        {children}
      </WidthContext>
    </Box>
  );
}

/** A whole screen to choose from. */
export function ListScreen({
  title,
  subtitle,
  paragraphs = [],
  back,
  commands = [],
  menuItems,
  ...menu
}: Props): ReactElement {
  // The title and each paragraph have a free row under them. One more row is above the title, and one is the hint bar.
  const taken = paragraphs.reduce((sum, each) => sum + rowsOf(each, WIDTH) + 1, 4);
  const height = useViewport().rows - taken;
  return (
    <Screen
      menuItems={menuItems}
      commands={[...MENU_HINTS, { keys: ["Esc"], ...back }, { keys: ["q"], run: back.run }, ...commands, MENU_HINT]}
    >
      <Sheet title={title} subtitle={subtitle}>
        {paragraphs.map((paragraph) => (
          <Paragraph key={paragraph.text} {...paragraph} />
        ))}
        <Menu {...menu} height={height} />
      </Sheet>
    </Screen>
  );
}

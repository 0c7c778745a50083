import { Box } from "ink";
import type { ReactElement, ReactNode } from "react";
import { COLUMNS } from "../../engine/efi/view.ts";
import { useDialog, useRoomForDialog } from "../hooks/use-dialog.ts";
import { type Command, useCommands } from "../hooks/use-keys.ts";
import { useViewport } from "../hooks/use-viewport.ts";
import { HintBar } from "../panels/HintBar.tsx";
import { Clickable } from "./Clickable.tsx";
import { FRAME, Frame } from "./Frame.tsx";

const ignore = (): void => undefined;

interface Props {
  readonly title: string;
  readonly status?: string;
  /** What its content would like to have. It gets less where there is not that much. */
  readonly width: number;
  readonly commands: readonly Command[];
  /** What the hint bar says of Esc, which closes it. */
  readonly leave?: string;
  readonly onClickOutside?: () => void;
  readonly children: ReactNode;
}

/** The most rows that a dialog's content can have. */
export function useDialogRows(): number {
  return useViewport().rows - 1 - FRAME.rows;
}

/** It sits beside the screen where there is room, and otherwise in place of it. So it never covers a part of any text. */
export function Dialog({
  title,
  status,
  width,
  commands,
  leave = "Close",
  onClickOutside,
  children,
}: Props): ReactElement {
  const { columns, rows } = useViewport();
  const beside = useRoomForDialog();
  const { close } = useDialog();
  const all: Command[] = [...commands, { keys: ["Esc"], label: leave, run: close }];
  useCommands(all);
  return (
    <Box flexDirection="column" width={columns} height={rows} justifyContent="space-between">
      <Clickable
        onClick={onClickOutside}
        flexDirection="column"
        height={rows - 1}
        {...(beside
          ? { paddingLeft: COLUMNS, alignItems: "flex-start" }
          : { alignItems: "center", justifyContent: "center" })}
      >
        <Clickable onClick={ignore} flexDirection="column">
          <Frame title={title} status={status} width={Math.min(width + FRAME.columns, beside || columns)}>
            {children}
          </Frame>
        </Clickable>
      </Clickable>
      <HintBar commands={all} />
    </Box>
  );
}

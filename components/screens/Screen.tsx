import { Box, useIsScreenReaderEnabled } from "ink";
import type { ReactElement, ReactNode } from "react";
import type { Key } from "../../engine/efi/keys.ts";
import { useCommonItems } from "../hooks/use-common-items.tsx";
import { InDialog, useDialog, useRoomForDialog } from "../hooks/use-dialog.ts";
import { useHost } from "../hooks/use-host.ts";
import { type Command, useCommands, useKeys } from "../hooks/use-keys.ts";
import { useViewport } from "../hooks/use-viewport.ts";
import { Glossary } from "../panels/Glossary.tsx";
import { Help } from "../panels/Help.tsx";
import { HintBar } from "../panels/HintBar.tsx";
import { MenuDialog } from "../widgets/MenuDialog.tsx";
import type { MenuItem } from "../widgets/menu-layout.ts";
import { Message } from "../widgets/Pager.tsx";

/** What the keys do that work on every screen and in every dialog. */
export interface Controls {
  menu(): void;
  help(): void;
  glossary(): void;
  /** Present in a ticket. Elsewhere its key is the machine's. */
  call?(): void;
  undo(): void;
  redo(): void;
  power(): void;
  sleep(): void;
  quit(): void;
}

const CONTROL_KEYS: Readonly<Partial<Record<Key, keyof Controls>>> = {
  "Ctrl+O": "menu",
  F1: "help",
  F3: "call",
  F4: "glossary",
  "Ctrl+Z": "undo",
  "Ctrl+Y": "redo",
  "Ctrl+C": "quit",
  // No terminal sends these two. A page has buttons for them.
  Power: "power",
  Sleep: "sleep",
};

export function isControlKey(key: Key, { call }: Partial<Controls> = {}): boolean {
  return CONTROL_KEYS[key] === "call" ? call !== undefined : CONTROL_KEYS[key] !== undefined;
}

export const MENU_HINT: Command = { keys: ["Ctrl+O"], label: "Menu" };
export const GLOSSARY_HINT: Command = { keys: ["F4"], label: "Glossary" };

interface Props {
  readonly commands: readonly Command[];
  readonly flag?: string;
  /** Those that are left out do what they do on a screen without a machine. */
  readonly controls?: Partial<Controls>;
  /** At the top of the menu, unless the screen brings its own. */
  readonly menuItems?: readonly MenuItem[];
  /** It uses the whole terminal, so that no dialog fits beside it. */
  readonly fullWidth?: boolean;
  readonly children: ReactNode;
}

/** What every screen has: the hint bar, a place for dialogs, and the keys that always work. */
export function Screen({ commands, flag, controls, menuItems = [], fullWidth, children }: Props): ReactElement {
  const { columns, rows } = useViewport();
  const host = useHost();
  const dialog = useDialog();
  const items = [...menuItems, ...useCommonItems(), { shortcut: "q", label: "Quit", run: controls?.quit ?? host.quit }];
  const nothingTo = (verb: string) => () =>
    dialog.open(
      <Message
        title={`Nothing to ${verb}`}
        text={`There is nothing to ${verb} here: that key works on a machine that you operate.`}
      />,
    );
  const all: Controls = {
    menu: () => dialog.open(<MenuDialog title="Menu" items={items} />),
    help: () => dialog.open(<Help />),
    glossary: () => dialog.open(<Glossary over={dialog.opened} />),
    undo: nothingTo("undo"),
    redo: nothingTo("redo"),
    power: nothingTo("power"),
    sleep: nothingTo("put to sleep"),
    quit: host.quit,
    ...controls,
  };

  useCommands(commands);
  useKeys((key) => {
    const name = CONTROL_KEYS[key];
    const control = name && all[name];
    if (!control) return false;
    dialog.close();
    control();
    return true;
  }, "anywhere");

  const [beside, screenReader] = [useRoomForDialog(), useIsScreenReaderEnabled()];
  const replaced = dialog.current && (!beside || fullWidth || screenReader);
  return (
    <Box flexDirection="column" width={columns} height={rows}>
      <Box height={rows - 1} flexShrink={0} display={replaced ? "none" : "flex"}>
        {children}
      </Box>
      {dialog.current ? (
        <Box position="absolute">
          <InDialog value={true}>{dialog.current}</InDialog>
        </Box>
      ) : (
        <HintBar commands={commands} flag={flag} />
      )}
    </Box>
  );
}

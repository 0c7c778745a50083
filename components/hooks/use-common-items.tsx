import { useIsScreenReaderEnabled } from "ink";
import { Glossary } from "../panels/Glossary.tsx";
import { Help } from "../panels/Help.tsx";
import type { MenuItem } from "../widgets/menu-layout.ts";
import { useDialog } from "./use-dialog.ts";
import { useSettings } from "./use-settings.ts";

/** What the menu of every screen has, before its ways out. */
export function useCommonItems(): MenuItem[] {
  const { mouse, toggle } = useSettings();
  const dialog = useDialog();
  const mouseItem: MenuItem = {
    shortcut: "v",
    label: `Turn the mouse ${mouse ? "off" : "on"}`,
    note: mouse ? "so that it selects text" : undefined,
    run: () => toggle("mouse"),
  };
  return [
    ...(useIsScreenReaderEnabled() ? [] : [mouseItem]),
    { shortcut: "d", label: "Glossary", note: "F4", run: () => dialog.open(<Glossary />) },
    { shortcut: "h", label: "Help", run: () => dialog.open(<Help />) },
  ];
}

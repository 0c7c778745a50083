import type { ReactElement } from "react";
import { Dialog, useDialogRows } from "../../widgets/Dialog.tsx";
import { Menu } from "../../widgets/Menu.tsx";
import { MENU_HINTS } from "../../widgets/MenuDialog.tsx";
import type { MenuItem } from "../../widgets/menu-layout.ts";

const WIDTH = 72;

interface Props {
  readonly title: string;
  readonly items: readonly MenuItem[];
  /** Space and Backspace then belong to the search. */
  readonly searched?: boolean;
  readonly onBack?: () => void;
  readonly children?: ReactElement;
}

/** One question on the way to closing a ticket. A new title starts the list from its top. */
export function ClosingStep({ title, items, searched, onBack, children }: Props): ReactElement {
  const back = { keys: searched ? ["Left"] : ["Left", "Backspace"], cap: "←", label: onBack && "Back", run: onBack };
  return (
    <Dialog title={title} width={WIDTH} commands={[...MENU_HINTS, back]} leave="Not yet">
      {children}
      <Menu key={title} items={items} height={useDialogRows()} searched={searched} />
    </Dialog>
  );
}

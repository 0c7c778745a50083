import type { ReactElement } from "react";
import { Dialog, useDialogRows } from "../../widgets/Dialog.tsx";
import { Menu } from "../../widgets/Menu.tsx";
import { MENU_HINTS } from "../../widgets/MenuDialog.tsx";
import type { MenuItem } from "../../widgets/menu-layout.ts";
import { Paragraph } from "../../widgets/Paragraph.tsx";

const WIDTH = 72;

interface Props {
  readonly title: string;
  readonly items: readonly MenuItem[];
  /** What has been typed, if the list can be searched. Space and Backspace then belong to that. */
  readonly search?: string;
  readonly onBack?: () => void;
  readonly children?: ReactElement;
}

/** One question on the way to closing a ticket. A new title or search starts the list from its top. */
export function ClosingStep({ title, items, search, onBack, children }: Props): ReactElement {
  const searched = search !== undefined;
  const back = { keys: searched ? ["Left"] : ["Left", "Backspace"], cap: "←", label: onBack && "Back", run: onBack };
  return (
    <Dialog title={title} width={WIDTH} commands={[...MENU_HINTS, back]} leave="Not yet">
      {children}
      {searched && (
        <Paragraph text={search ? `Search: ${search}` : "Type to search."} tone={search ? "accent" : "dim"} />
      )}
      <Menu key={`${title}${search}`} items={items} height={useDialogRows() - Number(searched)} searched={searched} />
    </Dialog>
  );
}

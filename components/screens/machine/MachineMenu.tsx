/** The Machine menu: all that is outside the PC. */
import type { ReactElement } from "react";
import type { Key } from "../../../engine/efi/keys.ts";
import type { Phase } from "../../../engine/machine/events.ts";
import type { Offer } from "../../../engine/training/actions/action.ts";
import { powerOffers, workbenchOffers } from "../../../engine/training/actions/all.ts";
import type { LiveMachine } from "../../../engine/training/live-machine.ts";
import { useCommonItems } from "../../hooks/use-common-items.tsx";
import { type Dialogs, useDialog } from "../../hooks/use-dialog.ts";
import { useMachine } from "../../hooks/use-machine.ts";
import { INSIDE_TITLE, Inside } from "../../panels/Inside.tsx";
import { Labels } from "../../panels/Labels.tsx";
import { useDialogRows } from "../../widgets/Dialog.tsx";
import { MenuDialog } from "../../widgets/MenuDialog.tsx";
import type { MenuItem } from "../../widgets/menu-layout.ts";
import { Pager } from "../../widgets/Pager.tsx";
import { type AidRule, useAids } from "./use-aids.ts";

/** For terminals that keep the function keys to themselves. */
const FUNCTION_KEYS: readonly { shortcut: string; key: Key; note: string; phases: readonly Phase[] }[] = [
  { shortcut: "2", key: "F2", note: "enters Setup", phases: ["prompt"] },
  { shortcut: "9", key: "F9", note: "loads defaults", phases: ["setup"] },
  { shortcut: "0", key: "F10", note: "saves in Setup, and confirms in POST", phases: ["setup", "post"] },
];

/** The offers as items. Those that lie deeper than `depth` become submenus, from which `reopen` leads back. */
function itemsFor(
  offers: readonly Offer[],
  live: LiveMachine,
  dialog: Dialogs,
  reopen: () => void,
  depth = 0,
): MenuItem[] {
  return offers.flatMap((offer): MenuItem[] => {
    const { label, shortcut, note, input, under } = offer;
    const submenu = under?.[depth];
    if (!submenu)
      return [
        { label, shortcut, note, refusal: offer.refusal ?? live.machine.refusal(input), run: () => live.send(input) },
      ];
    const inside = offers.filter((each) => each.under?.[depth]?.label === submenu.label);
    const open = (): void =>
      dialog.open(
        <MenuDialog title={submenu.label} items={itemsFor(inside, live, dialog, open, depth + 1)} onBack={reopen} />,
      );
    // A submenu stands in the place of its first offer.
    return inside[0] === offer ? [{ ...submenu, label: `${submenu.label}…`, run: open }] : [];
  });
}

interface Props {
  readonly live: LiveMachine;
  readonly rule: AidRule;
  /** What a lesson adds, or what only a machine outside one has. */
  readonly extras: readonly MenuItem[];
  readonly exits: readonly MenuItem[];
  /** `stepFrom` is where among the events a resume starts that is to be stepped through. */
  onInspect(stepFrom?: number): void;
}

export function MachineMenu(props: Props): ReactElement {
  const { live, rule, extras, exits, onInspect } = props;
  useMachine(live);
  const dialog = useDialog();
  const { coach, toggleCoach, offer } = useAids(live, rule);
  const height = useDialogRows();
  const { history } = live;
  const state = live.machine.state();

  const reopen = (): void => dialog.open(<MachineMenu {...props} />);
  const page = (shortcut: string, label: string, content: ReactElement): MenuItem => ({
    shortcut,
    label,
    run: () => dialog.open(<Pager title={label}>{content}</Pager>),
  });
  const stepThrough = (): void => {
    live.send({ type: "wake" });
    onInspect(history.events().findLastIndex(({ type }) => type === "power"));
  };
  const items: MenuItem[] = [
    ...itemsFor(powerOffers(state), live, dialog, reopen),
    ...(state.phase === "sleep"
      ? [
          offer("inspector", {
            shortcut: "k",
            label: "Wake step by step",
            note: "one command at a time",
            run: stepThrough,
          }),
        ]
      : []),
    ...FUNCTION_KEYS.filter(({ phases }) => phases.includes(state.phase)).map(({ shortcut, key, note }) => ({
      shortcut,
      label: `Send ${key}`,
      note,
      run: () => live.press(key),
    })),
    ...itemsFor(workbenchOffers(state), live, dialog, reopen),
    offer("undo", {
      shortcut: "u",
      label: "Undo",
      note: "Ctrl+Z",
      refusal: history.canUndo ? undefined : "nothing to undo",
      run: () => live.undo(),
    }),
    ...(history.canRedo ? [{ shortcut: "y", label: "Redo", note: "Ctrl+Y", run: () => live.redo() }] : []),
    ...extras,
    offer("panel", page("i", INSIDE_TITLE, <Inside history={history} height={height} />)),
    offer("inspector", {
      shortcut: "t",
      label: "Inspector",
      note: "a timeline of every command, down to its bytes",
      run: () => onInspect(),
    }),
    page("l", "Drive labels and cards", <Labels drives={state.drives} />),
    offer("coach", { shortcut: "c", label: `Turn the coach ${coach ? "off" : "on"}`, run: toggleCoach }),
    ...useCommonItems(),
    ...exits,
  ];
  return <MenuDialog title="Machine" items={items} />;
}

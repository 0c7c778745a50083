/** What can be done to the machine with a screwdriver. */
import { KEYBOARDS } from "../../../engine/hii/keyboard.ts";
import { type DriveState, MAX_DRIVES } from "../../../engine/machine/bays.ts";
import type { Input } from "../../../engine/machine/input.ts";
import type { Machine } from "../../../engine/machine/machine.ts";
import { PROFILES } from "../../../engine/machine/profiles.ts";
import { CARD_NAMES } from "../../../engine/machine/wallet.ts";
import { connectionWords } from "../../../engine/training/trace/wording.ts";
import { Menu, type MenuItem } from "../overlays/menu.ts";
import type { Shell } from "../shell.ts";

/** A machine and the way to send it input. */
export interface Controls {
  readonly machine: Machine;
  send(input: Input): void;
}

export function inputItem(controls: Controls, input: Input, item: Omit<MenuItem, "run">): MenuItem {
  return { refusal: controls.machine.refusal(input), ...item, run: () => controls.send(input) };
}

function submenu(shell: Shell, item: Omit<MenuItem, "run">, items: () => readonly MenuItem[]): MenuItem {
  return { ...item, label: `${item.label}…`, run: () => shell.open(new Menu(item.label, items())) };
}

function driveItems(shell: Shell, controls: Controls, { name: drive }: DriveState): MenuItem[] {
  const ports = (): MenuItem[] =>
    Array.from({ length: MAX_DRIVES }, (_, port) =>
      inputItem(controls, { type: "attach", drive, port }, { label: `Port ${port}` }),
    );
  return [
    inputItem(controls, { type: "detach", drive }, { shortcut: "d", label: "Detach", note: "the drive loses power" }),
    inputItem(
      controls,
      { type: "attach", drive },
      { shortcut: "a", label: "Attach directly", note: "or pull it and plug it back" },
    ),
    inputItem(
      controls,
      { type: "attach", drive, via: "usb" },
      { shortcut: "u", label: "Attach by USB", note: "a bridge that passes security commands" },
    ),
    inputItem(
      controls,
      { type: "attach", drive, via: "usb-basic" },
      { shortcut: "b", label: "Attach by basic USB", note: "a bridge that does not" },
    ),
    submenu(shell, { shortcut: "p", label: "Attach to another port" }, ports),
  ];
}

export function workbenchMenu(shell: Shell, controls: Controls): Menu {
  const { drives, board, keyboard, cards } = controls.machine.state();
  const spares = (): MenuItem[] =>
    Object.entries(PROFILES).map(([drive, profile]) =>
      inputItem(
        controls,
        { type: "attach", drive, profile },
        {
          label: drive,
          note: profile.description,
          ...(drives.some(({ name }) => name === drive) && { refusal: "already on the bench" }),
        },
      ),
    );
  const keyboards = (): MenuItem[] =>
    KEYBOARDS.map((layout) =>
      inputItem(controls, { type: "keyboard", layout }, { shortcut: layout[0], label: layout.toUpperCase() }),
    );
  const { jumper, forceEnrolment } = board;
  const inReader = cards.find(({ inserted }) => inserted)?.name;
  const cardItems = (): MenuItem[] => [
    ...CARD_NAMES.map((card) =>
      inputItem(controls, { type: "card-insert", card }, { shortcut: card[0], label: `Insert the ${card} card` }),
    ),
    inputItem(controls, { type: "card-pull" }, { shortcut: "p", label: "Pull the card" }),
  ];
  return new Menu("Workbench", [
    ...drives.map((drive, i) =>
      submenu(
        shell,
        { shortcut: i < 9 ? `${i + 1}` : undefined, label: drive.name, note: connectionWords(drive) },
        () => driveItems(shell, controls, drive),
      ),
    ),
    submenu(shell, { shortcut: "a", label: "Add a drive" }, spares),
    submenu(
      shell,
      { shortcut: "c", label: "Smart card", note: inReader ? `${inReader} is in the reader` : "the reader is empty" },
      cardItems,
    ),
    inputItem(
      controls,
      { type: "swap-pc" },
      { shortcut: "s", label: "Swap the PC", note: "same drives, new board, empty flash" },
    ),
    submenu(
      shell,
      { shortcut: "k", label: "Keyboard", note: `now ${keyboard.toUpperCase()}; the firmware reads any as US` },
      keyboards,
    ),
    inputItem(
      controls,
      { type: "jumper", on: !jumper },
      {
        shortcut: "j",
        label: jumper ? "Take the jumper off" : "Put the jumper on",
        note: "while on, a boot clears Setup password and users",
      },
    ),
    inputItem(
      controls,
      { type: "enrolment", on: !forceEnrolment },
      {
        shortcut: "e",
        label: forceEnrolment ? "Stop forcing enrolment" : "Force enrolment",
        note: "Setup insists on a password",
      },
    ),
  ]);
}

/** The machine at work, and the keys that go to it or to postlock. */

import type { Key } from "../../../engine/efi/keys.ts";
import { COLUMNS } from "../../../engine/efi/view.ts";
import { hasShell, type Phase } from "../../../engine/machine/events.ts";
import { roomForNotes } from "../fit.ts";
import type { Hint } from "../hint-bar.ts";
import { paragraph } from "../lines.ts";
import { Menu } from "../overlays/menu.ts";
import { Pager } from "../overlays/pager.ts";
import type { Size } from "../program.ts";
import type { Screen, ScreenLayout, Shell } from "../shell.ts";
import { helpLines } from "./help.ts";
import { machineLayout, viewOf } from "./layout.ts";
import type { LiveMachine } from "./live-machine.ts";
import { machineMenu } from "./machine-menu.ts";
import type { Surroundings } from "./surroundings.ts";

const HINTS: Partial<Record<Phase, readonly Hint[]>> = {
  off: [["Enter", "Power on"]],
  prompt: [
    ["F2", "Setup"],
    ["Enter", "Boot"],
  ],
  sleep: [["Enter", "Wake"]],
};

const TYPING: readonly Hint[] = [
  ["Enter", "Done typing"],
  ["Esc", "Cancel"],
];

const MOVE_ON: Hint = ["↓", "Keep moving down to reach a setting"];

export class MachineScreen implements Screen {
  /** Whoever has used Ctrl+C in a shell may press it again by habit, and must not lose a lesson to that. */
  #guardsQuit = false;
  constructor(
    private readonly shell: Shell,
    private readonly live: LiveMachine,
    private readonly around: Surroundings = {},
  ) {}

  get takesInterrupt(): boolean {
    return this.#inShell || this.#guardsQuit;
  }

  /** A shell keeps Tab and Ctrl+C for itself. */
  get #inShell(): boolean {
    return hasShell(this.live.machine.phase);
  }

  enter(): void {
    this.live.onTick = () => {
      this.around.companion?.check();
      this.shell.onChange?.();
    };
    this.live.keepTime();
  }

  leave(): void {
    this.live.keepTime(false);
  }

  layout(size: Size): ScreenLayout {
    const { live } = this;
    const { companion } = this.around;
    const view = viewOf(live.machine);
    const top = view.layers.at(-1);
    const room = roomForNotes(view, size);
    const failure = live.autosave.failure ?? live.recordingFailure;
    const notes = [
      ...(failure ? paragraph(`Not saved. ${failure}`, COLUMNS, "bad") : []),
      ...(companion?.notes(room) ?? []),
      ...(live.notice ? paragraph(live.notice, COLUMNS, "warning") : []),
    ];
    const menu: Hint = [this.#inShell ? "Ctrl+O" : "Tab", companion ? "Menu" : "Machine menu (power, sleep, help)"];
    return {
      ...machineLayout(live.history, notes, live.remarks, size),
      hints: [
        menu,
        ...(companion?.hints(room) ?? []),
        ...(HINTS[live.machine.phase] ?? []),
        ...(top?.asks ? TYPING : []),
        ...(top?.kind === "form" && !top.selected ? [MOVE_ON] : []),
        ...(live.history.canUndo ? [["Ctrl+Z", "Undo"] as const] : []),
      ],
    };
  }

  press(key: Key): void {
    const { live, shell } = this;
    const { companion } = this.around;
    const { phase } = live.machine;
    this.#guardsQuit ||= companion !== undefined && this.#inShell;
    if (key === "Ctrl+C" && !this.#inShell) {
      this.#guardsQuit = false;
      live.notice = "Press Ctrl+C again to quit postlock, and lose this attempt.";
    } else if (key === "Ctrl+O" || (key === "Tab" && !this.#inShell)) {
      shell.open(new Menu("Machine", machineMenu(shell, this, live, this.around)));
    } else if (key === "F1") {
      if (companion) companion.help();
      else shell.open(new Pager("Help", helpLines));
    } else if (key === "Ctrl+Z") live.undo();
    else if (key === "Ctrl+Y") live.redo();
    else if (key === "Enter" && (phase === "off" || phase === "sleep"))
      live.send({ type: phase === "off" ? "power-on" : "wake" });
    else live.send({ type: "key", key });
  }

  afterKey(): void {
    this.around.companion?.check();
  }
}

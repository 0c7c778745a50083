/** The machine at work: its monitor, the panel beside it, and the keys that go to either. */
import type { Pane } from "../../../components/scene.ts";
import { textLayer } from "../../../engine/efi/console.ts";
import { InputError } from "../../../engine/efi/input-error.ts";
import type { Key } from "../../../engine/efi/keys.ts";
import { COLUMNS, PLAIN, type View } from "../../../engine/efi/view.ts";
import type { Phase } from "../../../engine/machine/events.ts";
import type { Input } from "../../../engine/machine/input.ts";
import type { Machine } from "../../../engine/machine/machine.ts";
import { type Summary, summarise } from "../../../engine/training/trace/summary.ts";
import { POWER_WORDS } from "../../../engine/training/trace/wording.ts";
import type { Hint } from "../hint-bar.ts";
import { paragraph } from "../lines.ts";
import { Menu, type MenuItem } from "../overlays/menu.ts";
import { BORDER_WIDTH } from "../overlays/overlay.ts";
import { Pager } from "../overlays/pager.ts";
import { Prompt } from "../overlays/prompt.ts";
import type { Size } from "../program.ts";
import type { Screen, ScreenLayout, Shell } from "../shell.ts";
import type { Autosave } from "./autosave.ts";
import { fitMonitor } from "./fit.ts";
import { helpLines } from "./help.ts";
import { INSIDE_TITLE, insideLines } from "./inside.ts";
import { labelLines, psidLabel } from "./labels.ts";
import { workbenchMenu } from "./workbench-menu.ts";

const PANEL_FROM_COLUMNS = 120;
const MAX_PANEL_WIDTH = 72;
const TRACE_KEPT = 100;

/** However long a wait is in simulated time, it takes about twenty real seconds. */
const TICKS = 80;
const TICK_MS = 250;

const DARK_SCREEN: Partial<Record<Phase, readonly string[]>> = {
  off: ["The machine is off.", "Press Enter to power it on."],
  sleep: ["The machine is asleep, and its drives have no power.", "Press Enter to wake it."],
};

const HINTS: Readonly<Record<Phase, readonly Hint[]>> = {
  off: [["Enter", "Power on"]],
  post: [],
  prompt: [
    ["F2", "Setup"],
    ["Enter", "Boot"],
  ],
  setup: [],
  os: [],
  sleep: [["Enter", "Wake"]],
};

const MOVE_ON: Hint = ["↓", "Keep moving down to reach a setting"];

export class MachineScreen implements Screen {
  #trace: Summary[] = [];
  #refusal: string | undefined;
  #clock: NodeJS.Timeout | undefined;

  constructor(
    private readonly shell: Shell,
    private readonly machine: Machine,
    private readonly autosave: Autosave,
  ) {}

  /** The OS's shell keeps Tab and Ctrl+C for itself. */
  get takesInterrupt(): boolean {
    return this.machine.phase === "os";
  }

  layout(size: Size): ScreenLayout {
    const view = this.#view();
    const asks = view.layers.at(-1)?.asks;
    const labelled = asks?.for === "psid" ? this.machine.state().drives.filter(({ name }) => name === asks.drive) : [];
    const notes = [
      ...(this.autosave.failure ? paragraph(`Not saved. ${this.autosave.failure}`, COLUMNS, "bad") : []),
      ...labelled.flatMap(psidLabel),
      ...(this.#refusal ? paragraph(`Not sent: ${this.#refusal}.`, COLUMNS, "warning") : []),
    ];
    const fitted = fitMonitor(view, notes, size);
    const typing: Hint[] = asks
      ? [
          ["Enter", "Done typing"],
          ["Esc", "Cancel"],
        ]
      : [];
    return {
      ...fitted,
      panes: [...fitted.panes, ...(size.columns >= PANEL_FROM_COLUMNS ? [this.#panel(size)] : [])],
      hints: [
        [this.takesInterrupt ? "Ctrl+O" : "Tab", "Machine menu (power, sleep, help)"],
        ...HINTS[this.machine.phase],
        ...typing,
        ...(view.layers.at(-1)?.kind === "form" && !view.layers.at(-1)?.selected ? [MOVE_ON] : []),
      ],
    };
  }

  press(key: Key): void {
    const { phase } = this.machine;
    if (key === "Ctrl+O" || (key === "Tab" && !this.takesInterrupt))
      this.shell.open(new Menu("Machine", this.#menuItems()));
    else if (key === "Enter" && DARK_SCREEN[phase]) this.send({ type: phase === "off" ? "power-on" : "wake" });
    else this.send({ type: "key", key });
  }

  send(input: Input): void {
    this.#refusal = this.machine.refusal(input);
    if (this.#refusal) return;
    const events = this.machine.send(input);
    if (events.length > 0) this.autosave.save(this.machine);
    this.#keepTime();
    const summaries = events.flatMap((event) => summarise(event) ?? []);
    this.#trace = [...this.#trace, ...summaries.filter(({ routine }) => !routine)].slice(-TRACE_KEPT);
  }

  /** The clock runs only while the machine is busy. */
  #keepTime(): void {
    const busy = this.machine.busySeconds;
    if (busy === undefined) {
      clearInterval(this.#clock);
      this.#clock = undefined;
      return;
    }
    this.#clock ??= setInterval(() => {
      this.send({ type: "wait", seconds: Math.ceil(busy / TICKS) });
      this.shell.onChange?.();
    }, TICK_MS);
  }

  #view(): View {
    const lines = DARK_SCREEN[this.machine.phase];
    if (!lines) return this.machine.view();
    return {
      layers: [textLayer(lines.map((text, i) => ({ x: (COLUMNS - text.length) >> 1, y: 10 + i, text, style: PLAIN })))],
    };
  }

  #panel({ columns, rows }: Size): Pane {
    const width = Math.min(columns - COLUMNS, MAX_PANEL_WIDTH);
    const lines = insideLines(this.machine.state(), this.#trace, width - BORDER_WIDTH, rows - 3);
    return { title: INSIDE_TITLE, x: COLUMNS, y: 0, width, height: rows - 1, lines };
  }

  #saveAs(): void {
    const save = async (path: string): Promise<void> => {
      let outcome = `Saved, and kept up to date from now on. Open it again with:\npostlock --machine ${path}`;
      try {
        await this.autosave.saveAs(path, this.machine);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        outcome = `Not saved. ${error.message}`;
      }
      this.shell.open(new Pager("Save as", (width) => paragraph(outcome, width)));
      this.shell.onChange?.();
    };
    this.shell.open(new Prompt("Save as", "A new file for all that survives a loss of power.", "machine.json", save));
  }

  #menuItems(): MenuItem[] {
    const { machine, shell } = this;

    const control = (shortcut: string, input: Input, note: string): MenuItem => ({
      label: input.type === "key" ? `Send ${input.key}` : POWER_WORDS[input.type as keyof typeof POWER_WORDS],
      shortcut,
      note,
      refusal: machine.refusal(input),
      run: () => this.send(input),
    });
    const page = (shortcut: string, label: string, content: ConstructorParameters<typeof Pager>[1]): MenuItem => ({
      label,
      shortcut,
      run: () => shell.open(new Pager(label, content)),
    });
    return [
      control("o", { type: "power-off" }, "drives lose power: they lock and thaw"),
      control("p", { type: "power-on" }, ""),
      control("r", { type: "reset" }, "drives keep their power and their state"),
      control("s", { type: "sleep" }, "drives lose power; memory stays"),
      control("w", { type: "wake" }, ""),
      control("2", { type: "key", key: "F2" }, "enters Setup at the boot prompt"),
      control("9", { type: "key", key: "F9" }, "loads defaults in Setup"),
      control("0", { type: "key", key: "F10" }, "saves in Setup"),
      {
        shortcut: "b",
        label: "Workbench…",
        note: "drives, cables, jumper, keyboard",
        run: () => shell.open(workbenchMenu(shell, { machine, send: (input) => this.send(input) })),
      },
      {
        shortcut: "a",
        label: "Save as",
        note: this.autosave.path && `now in ${this.autosave.path}`,
        run: () => this.#saveAs(),
      },
      page("i", INSIDE_TITLE, (width) => insideLines(machine.state(), this.#trace, width, 21)),
      page("l", "Drive labels", (width) => machine.state().drives.flatMap((drive) => labelLines(drive, width))),
      page("h", "Help", helpLines),
      { label: "Quit", shortcut: "q", run: shell.quit },
    ];
  }
}

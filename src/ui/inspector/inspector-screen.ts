import type { Line, Pane } from "../../../components/scene.ts";
import type { Key } from "../../../engine/efi/keys.ts";
import type { Area } from "../../../engine/efi/view.ts";
import type { DriveState } from "../../../engine/machine/bays.ts";
import type { MachineEvent } from "../../../engine/machine/events.ts";
import type { MachineState } from "../../../engine/machine/state.ts";
import { Stepper } from "../../../engine/training/inspector/stepper.ts";
import { type Entry, timelineOf } from "../../../engine/training/inspector/timeline.ts";
import type { Hint } from "../hint-bar.ts";
import { clipped, line } from "../lines.ts";
import { BORDER_WIDTH } from "../overlays/overlay.ts";
import { Pager } from "../overlays/pager.ts";
import type { Size } from "../program.ts";
import type { Screen, ScreenLayout, Shell } from "../shell.ts";
import { areasFor, BORDER_HEIGHT } from "./areas.ts";
import { detailLines, diagramLines } from "./detail-lines.ts";
import { EntryList } from "./entry-list.ts";
import { helpLines } from "./help.ts";

export interface InspectorSource {
  events(): readonly MachineEvent[];
  state(): MachineState;
}

export interface InspectorOptions {
  /** Where among the events a resume starts that is to be stepped through. */
  readonly stepFrom?: number;
}

function pane(area: Area, title: string, lines: readonly Line[]): Pane {
  const width = area.width - BORDER_WIDTH;
  const fitting = clipped(line(title), width - 2).map(({ text }) => text);
  return { ...area, title: fitting.join(""), lines: lines.map((each) => clipped(each, width)) };
}

/** The machine's history, as it stood when the screen opened. */
export class InspectorScreen implements Screen {
  readonly #entries: readonly Entry[];
  readonly #drives: readonly DriveState[];
  readonly #stepper: Stepper | undefined;
  readonly #list = new EntryList();
  #reveal = false;
  #routine = false;
  #diagram: boolean;
  #drive: number;
  /** The keys scroll the detail, not the list. */
  #opened = false;
  #scroll = 0;
  #page = 1;

  constructor(
    private readonly shell: Shell,
    source: InspectorSource,
    private readonly close: () => void,
    { stepFrom }: InspectorOptions = {},
  ) {
    this.#entries = timelineOf(source.events());
    this.#drives = source.state().drives;
    this.#drive = Math.max(
      0,
      this.#drives.findIndex(({ ata }) => ata),
    );
    this.#stepper = stepFrom === undefined ? undefined : new Stepper(this.#entries, stepFrom);
    this.#diagram = this.#stepping !== undefined;
    this.#refill();
  }

  get #stepping(): Stepper | undefined {
    return this.#stepper?.current && this.#stepper;
  }

  layout(size: Size): ScreenLayout {
    const { list, detail, diagram } = areasFor(size, this.#opened, this.#diagram);
    this.#page = ((this.#opened ? detail : list)?.height ?? 0) - BORDER_HEIGHT - 1;
    const panes = [
      list && this.#listPane(list),
      detail && this.#detailPane(detail),
      diagram && this.#diagramPane(diagram),
    ];
    return {
      panes: panes.filter((each) => each !== undefined),
      hints: this.#hints(),
      flag: this.#reveal ? "revealed" : undefined,
    };
  }

  press(key: Key): void {
    const page = this.#page;
    const moves: Partial<Record<Key, number>> = {
      Up: -1,
      Down: 1,
      PageUp: -page,
      PageDown: page,
      Home: -Infinity,
      End: Infinity,
    };
    const by = moves[key];
    if (by === undefined) this.#command(key);
    else if (this.#opened) this.#scroll = Math.max(0, Math.min(this.#scroll + by, Number.MAX_SAFE_INTEGER));
    else this.#move(by);
  }

  #command(key: Key): void {
    switch (key.length === 1 ? key.toLowerCase() : key) {
      case "Esc":
        if (this.#opened) this.#opened = false;
        else this.close();
        break;
      case "Enter":
        this.#opened = !this.#opened && this.#list.selected !== undefined;
        break;
      case "Left":
      case "Right":
        this.#sideways(key === "Left" ? -1 : 1);
        break;
      case " ":
      case "Backspace":
        this.#step(key === " " ? 1 : -1);
        break;
      case "r":
        this.#reveal = !this.#reveal;
        break;
      case "a":
        this.#routine = !this.#routine;
        this.#refill(this.#list.selected?.index);
        break;
      case "d":
        this.#diagram = this.#opened || !this.#diagram;
        this.#opened = false;
        break;
      case "?":
        this.shell.open(new Pager("The inspector", helpLines));
    }
  }

  #move(by: number): void {
    this.#list.move(by);
    this.#scroll = 0;
  }

  #sideways(by: 1 | -1): void {
    const { length } = this.#drives;
    if (this.#opened) this.#move(by);
    else if (this.#diagram && length > 0) this.#drive = (this.#drive + by + length) % length;
  }

  #step(by: 1 | -1): void {
    if (!this.#stepping) return;
    this.#stepping.move(by);
    this.#refill();
  }

  #refill(near = Infinity): void {
    const last = this.#stepper?.current?.index ?? Infinity;
    const wanted = (entry: Entry): boolean => this.#routine || !entry.routine || this.#stepper?.stopsAt(entry) === true;
    this.#list.show(
      this.#entries.filter((entry) => entry.index <= last && wanted(entry)),
      near,
    );
    this.#scroll = 0;
  }

  #listPane(area: Area): Pane {
    const title = this.#stepping ? `Resume, ${this.#stepping.progress}` : `Inspector, ${this.#list.position}`;
    return pane(area, title, this.#list.lines(area.width - BORDER_WIDTH, area.height - BORDER_HEIGHT, this.#reveal));
  }

  #detailPane(area: Area): Pane {
    const entry = this.#list.selected;
    const lines = entry ? detailLines(entry, area.width - BORDER_WIDTH, this.#reveal) : [];
    const height = area.height - BORDER_HEIGHT;
    this.#scroll = Math.max(0, Math.min(this.#scroll, lines.length - height));
    const end = this.#scroll + height;
    const more = end >= lines.length ? "" : this.#opened ? " (more below)" : " (Enter for more)";
    return pane(area, (entry?.group.title ?? "Detail") + more, lines.slice(this.#scroll, end));
  }

  #diagramPane(area: Area): Pane {
    if (!this.#stepping) {
      const drive = this.#drives[this.#drive];
      const choice = this.#drives.length > 1 ? " (← → other drives)" : "";
      return pane(area, drive ? `${drive.name} now${choice}` : "ATA Security", diagramLines(drive));
    }
    const moment = this.#list.selected && this.#stepping.momentAt(this.#list.selected);
    return pane(area, moment?.caption ?? "ATA Security", diagramLines(moment?.standing));
  }

  #hints(): Hint[] {
    const step: Hint[] = this.#stepping ? [["Space", this.#stepping.atLast ? "Finish" : "Next"]] : [];
    const reveal: Hint = ["r", this.#reveal ? "Mask" : "Reveal"];
    if (this.#opened)
      return [...step, ["Esc", "Back"], ["↑↓", "Scroll"], ["←→", "Other entries"], reveal, ["?", "Help"]];
    return [
      ...step,
      ["Esc", "Close"],
      ["Enter", "Open"],
      reveal,
      ["a", this.#routine ? "Hide routine" : "Routine"],
      ["d", "Diagram"],
      ["?", "Help"],
      ["↑↓", "Move"],
    ];
  }
}

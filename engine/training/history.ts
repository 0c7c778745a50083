/** A machine with a past. To go back, it replays its inputs on a copy that was made as it last booted. */

import { isCharacter } from "../efi/keys.ts";
import { Signal } from "../efi/signal.ts";
import { hasShell, type MachineEvent, type Phase } from "../machine/events.ts";
import type { Input } from "../machine/input.ts";
import { Machine, type MachineOptions } from "../machine/machine.ts";
import type { NamedProfile } from "../machine/profiles.ts";
import type { DeskAct } from "./desk/acts.ts";
import type { Stage } from "./script/runner.ts";

/** One input, with what the machine showed just before it. */
export interface Entry {
  readonly input: Input;
  readonly phase: Phase;
  readonly selected?: string;
  /** The key only edited a password or a command line. */
  readonly edits: boolean;
  /** Something happened inside the machine. */
  readonly notable: boolean;
  /** The shell command that it started and finished. */
  readonly command?: string;
  /** What stood on a shell's line. */
  readonly line?: string;
}

/** Something done at the desk, after `position` inputs. No undo takes it back. */
export interface Note {
  readonly position: number;
  readonly act: DeskAct;
}

export interface Undone {
  readonly formerLength: number;
  readonly action: Entry;
}

/** Powered on, the machine is as it was after `position` inputs. */
interface Checkpoint {
  readonly position: number;
  readonly machine: Machine;
}

const MAX_EVENTS_KEPT = 5000;

/** A checkpoint holds a whole flash chip, so they are few and far apart. */
const MAX_CHECKPOINTS = 16;
const CHECKPOINT_DISTANCE = 100;

const EDITING_KEYS = /^(Backspace|Delete|Left|Right|Up|Down|Home|End|Tab|Ctrl\+[AEKUW])$/;

export class History implements Stage {
  /** Gives the events of each input, also of one that is redone. */
  readonly taken = new Signal<readonly MachineEvent[]>();
  readonly noted = new Signal<DeskAct>();
  readonly undone = new Signal<Undone>();
  /** Only ever grows. */
  eventCount = 0;
  #machine: Machine | undefined;
  #entries: Entry[] = [];
  #notes: Note[] = [];
  #checkpoints: Checkpoint[] = [];
  #log: { readonly position: number; readonly event: MachineEvent }[] = [];
  /** The entries as they stood before the first undo, and the positions that redo goes through, last first. */
  #future: { readonly entries: readonly Entry[]; readonly stops: number[] } | undefined;
  #floor = 0;

  constructor(private options: MachineOptions = {}) {}

  get machine(): Machine {
    this.#machine ??= new Machine(this.options);
    return this.#machine;
  }

  /** How many inputs there have been since `seal`. */
  get length(): number {
    return this.#entries.length - this.#floor;
  }

  /** Since `seal`. If the ticket is closed, that is the last. */
  get notes(): readonly Note[] {
    return this.#notes;
  }

  get last(): Entry | undefined {
    return this.#entries.at(-1);
  }

  get canUndo(): boolean {
    return this.#lastAction() >= this.#floor;
  }

  get canRedo(): boolean {
    return this.#future !== undefined && this.#future.stops.length > 0;
  }

  /** As far back as `seal`. */
  entries(): readonly Entry[] {
    return this.#entries.slice(this.#floor);
  }

  /** The latest, oldest first. */
  events(count: number = MAX_EVENTS_KEPT): MachineEvent[] {
    return this.#log.slice(-count).map(({ event }) => event);
  }

  /** Those of the last input that had any. */
  latestEvents(): MachineEvent[] {
    const last = this.#log.at(-1)?.position;
    return this.events(this.#log.length - 1 - this.#log.findLastIndex(({ position }) => position !== last));
  }

  send(input: Input): readonly MachineEvent[] {
    const events = this.#take(input);
    this.#future = undefined;
    return events;
  }

  note(act: DeskAct): void {
    if (this.#notes.at(-1)?.act.type === "close") return;
    this.#notes.push({ position: this.length, act });
    this.noted.emit(act);
  }

  replace(drives: readonly NamedProfile[], seed: number): void {
    this.options = { drives, seed, pc: this.options.pc, pbkdf2: this.options.pbkdf2 };
    this.#machine = undefined;
    this.#entries = [];
    this.#checkpoints = [];
    this.seal();
  }

  /** Makes the present the beginning: what led to it cannot be undone, and only its last boot can be inspected. */
  seal(): void {
    this.#floor = this.#entries.length;
    this.#notes = [];
    const boot = this.#log.findLastIndex(
      ({ event }) => event.type === "power" && ["power-on", "reset"].includes(event.action),
    );
    this.#log = this.#floor > 0 ? this.#log.slice(Math.max(0, boot)) : [];
    this.#future = undefined;
  }

  /** Takes back the last input that did something, with the typing that led to it. Returns that input's entry. */
  undo(): Entry | undefined {
    if (!this.canUndo) return undefined;
    let position = this.#lastAction();
    const action = this.#entries[position] as Entry;
    while (position > this.#floor && action.input.type === "key" && this.#entries[position - 1]?.edits) position--;
    this.#future ??= { entries: this.#entries, stops: [] };
    this.#future.stops.push(this.#entries.length);
    const formerLength = this.length;
    this.#rewind(position);
    this.undone.emit({ formerLength, action });
    return action;
  }

  redo(): Entry | undefined {
    const stop = this.#future?.stops.pop();
    if (!this.#future || stop === undefined) return undefined;
    for (const { input } of this.#future.entries.slice(this.#entries.length, stop)) this.#take(input);
    return this.#entries[this.#lastAction()];
  }

  /** Time that passes is part of the action that made the machine busy. */
  #lastAction(): number {
    return this.#entries.findLastIndex(({ input, notable }) => notable && input.type !== "wait");
  }

  #take(input: Input): readonly MachineEvent[] {
    const { machine } = this;
    const { phase } = machine;
    const layer = machine.view().layers.at(-1);
    const events = this.#sendWithCheckpoints(input);
    const notable = events.some(({ type }) => type !== "key-misread");
    const editingKey = input.type === "key" && (isCharacter(input.key) || EDITING_KEYS.test(input.key));
    // Completion reads the drives, and is still only editing.
    const edits = editingKey && (hasShell(phase) || (layer?.asks !== undefined && !notable));
    const finished = events.findLast((event) => event.type === "shell-command");
    const typed = layer?.model?.type === "shell" ? layer.model.typed : undefined;
    const position = this.#entries.push({
      input,
      phase,
      selected: layer?.selected,
      edits,
      notable: notable && !edits,
      command: finished?.command === typed ? typed : undefined,
      line: typed,
    });
    for (const event of events) this.#log.push({ position, event });
    this.eventCount += events.length;
    if (this.#log.length > 2 * MAX_EVENTS_KEPT) this.#log = this.#log.slice(-MAX_EVENTS_KEPT);

    this.taken.emit(events);
    return events;
  }

  #sendWithCheckpoints(input: Input): MachineEvent[] {
    const stopListening = this.machine.booting.listen(() => this.#checkpoint(this.#entries.length + 1));
    try {
      return this.machine.send(input);
    } finally {
      stopListening();
    }
  }

  #checkpoint(position: number): void {
    if (position < (this.#checkpoints.at(-1)?.position ?? 0) + CHECKPOINT_DISTANCE) return;
    this.#checkpoints = [...this.#checkpoints, { position, machine: this.machine.clone() }].slice(-MAX_CHECKPOINTS);
  }

  #rewind(position: number): void {
    this.#entries = this.#entries.slice(0, position);
    this.#notes = this.#notes.map((note) => ({ ...note, position: Math.min(note.position, this.length) }));
    this.#log = this.#log.filter((logged) => logged.position <= position);
    this.#checkpoints = this.#checkpoints.filter((checkpoint) => checkpoint.position <= position);
    const checkpoint = this.#checkpoints.at(-1);
    this.#machine = checkpoint?.machine.clone();
    this.#machine?.send({ type: "power-on" });
    for (const { input } of this.#entries.slice(checkpoint?.position ?? 0)) this.machine.send(input);
  }
}

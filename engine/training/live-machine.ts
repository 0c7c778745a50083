/** A machine that a person is using: it has a coach, and perhaps a file and a recording. */

import { InputError } from "../efi/input-error.ts";
import { isCharacter, type Key } from "../efi/keys.ts";
import { Signal } from "../efi/signal.ts";
import { MAX_COMMAND_LENGTH } from "../efi/terminal/line-editor.ts";
import { hasShell, type Phase, type PowerAction } from "../machine/events.ts";
import type { Input } from "../machine/input.ts";
import type { Machine, MachineOptions } from "../machine/machine.ts";
import { explain, foresee } from "./coach/coach.ts";
import type { Remark } from "./coach/remark.ts";
import type { DeskAct } from "./desk/acts.ts";
import { type Entry, History } from "./history.ts";
import { stepFor } from "./script/write.ts";

/** Where a machine is kept. Like a recorder, it throws an InputError when it cannot write. */
export interface MachineStore {
  readonly path: string;
  save(machine: Machine): void;
  close(): void;
}

export interface Recorder {
  write(history: History): void;
}

export interface Keeping {
  readonly store?: MachineStore;
  readonly recorder?: Recorder;
}

const STARTS_AGAIN = ["Esc", "Ctrl+C", "Ctrl+U"];

/** At a dark screen, Enter stands for the power button. */
const POWER_BUTTON: Partial<Record<Phase, PowerAction>> = { off: "power-on", sleep: "wake" };

function describe({ input, command, selected }: Entry): string {
  if (input.type !== "key") return stepFor(input);
  // The last key of a PSID is what sends it.
  return command ?? selected ?? (input.key.length > 1 ? input.key : "the typing");
}

function failureOf(write: () => void): string | undefined {
  try {
    write();
    return undefined;
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
}

export class LiveMachine {
  static poweredOn(options: MachineOptions, keeping?: Keeping): LiveMachine {
    const history = new History(options);
    history.send({ type: "power-on" });
    const live = new LiveMachine(history, keeping);
    live.#remarks = explain({ events: history.latestEvents(), state: live.machine.state() });
    return live;
  }

  /** Sounds after each input, undo and redo. `revision` counts them. */
  readonly changed = new Signal();
  revision = 0;
  /** Sounds when an Enter was held back. What was typed ahead of it would now run into the same line. */
  readonly heldBack = new Signal();
  /** What became of the last thing that the user did, if that needs saying. */
  notice: string | undefined;
  /** Why the file or the recording is out of date. */
  failure: string | undefined;
  #keeping: Keeping;
  #remarks: readonly Remark[] = [];
  /** Why a character is missing from what is being typed. */
  #gap: string | undefined;
  /** The last key was an Enter that was held back, so another one means it. */
  #warned = false;

  constructor(
    readonly history: History,
    keeping: Keeping = {},
  ) {
    this.#keeping = keeping;
    this.keep();
  }

  get machine(): Machine {
    return this.history.machine;
  }

  get store(): MachineStore | undefined {
    return this.#keeping.store;
  }

  /** Something has been done since the first input, and is kept nowhere. */
  get hasUnsavedWork(): boolean {
    const { store, recorder } = this.#keeping;
    const kept = (store ?? recorder) !== undefined && this.failure === undefined;
    return !kept && this.history.entries().some(({ notable }, i) => notable && i > 0);
  }

  /** What the coach has to say now, most urgent first. */
  get remarks(): readonly Remark[] {
    const ahead = foresee(this.machine);
    return ahead ? [ahead] : this.#remarks;
  }

  press(key: Key): void {
    const power = key === "Enter" ? POWER_BUTTON[this.machine.phase] : undefined;
    this.send(power ? { type: power } : { type: "key", key });
  }

  send(input: Input): void {
    if (!this.#holdsBack(input)) this.#take(input);
    this.#announce();
  }

  note(act: DeskAct): void {
    this.history.note(act);
    this.keep();
    this.#announce();
  }

  /** Tells the user why nothing happened. */
  say(notice: string): void {
    this.notice = notice;
    this.#announce();
  }

  undo(): void {
    const entry = this.history.undo();
    this.#arrive(entry ? `Undone: ${describe(entry)}. Ctrl+Y redoes it.` : "There is nothing to undo.");
  }

  undoWhile(wrong: () => boolean): void {
    while (wrong() && this.history.undo());
    this.#arrive("Undone. The machine is as it was just before.");
  }

  redo(): void {
    const entry = this.history.redo();
    this.#arrive(entry ? `Redone: ${describe(entry)}.` : "There is nothing to redo.");
  }

  /** Keeps the machine in another store from now on. If that cannot be written, it throws and stays with the old one. */
  moveTo(store: MachineStore): void {
    try {
      store.save(this.machine);
    } catch (error) {
      store.close();
      throw error;
    }
    this.store?.close();
    this.#keeping = { ...this.#keeping, store };
    this.keep();
    this.#announce();
  }

  /** Brings the file and the recording up to date. That happens by itself whenever something has happened inside. */
  keep(): void {
    const { store, recorder } = this.#keeping;
    const failures = [failureOf(() => store?.save(this.machine)), failureOf(() => recorder?.write(this.history))];
    this.failure = failures.find(Boolean);
  }

  #take(input: Input): void {
    const leavesForm =
      input.type === "key" && input.key === "Esc" && this.machine.view().layers.at(-1)?.kind === "form";
    if (leavesForm) this.#remarks = [];
    const events = this.history.send(input);
    if (events.length === 0) return;
    this.#remarks = explain({ events, state: this.machine.state() });
    this.keep();
  }

  /** After a move through the history. */
  #arrive(notice: string): void {
    this.notice = notice;
    this.#gap = undefined;
    this.#remarks = [];
    this.keep();
    this.#announce();
  }

  /** Why a key would not arrive. A shell drops what does not fit into its line, without a word. */
  #refusal(input: Input): string | undefined {
    const model = hasShell(this.machine.phase) ? this.machine.view().layers.at(-1)?.model : undefined;
    const full = model?.type === "shell" && (model.typed?.length ?? 0) >= MAX_COMMAND_LENGTH;
    if (full && input.type === "key" && isCharacter(input.key))
      return `a line holds at most ${MAX_COMMAND_LENGTH} characters`;
    return this.machine.refusal(input);
  }

  /** A character that was left out of a password would go unnoticed, so it also stops the next Enter. */
  #holdsBack(input: Input): boolean {
    const { machine } = this;
    const refusal = this.#refusal(input);
    const key = input.type === "key" ? input.key : undefined;
    const typing = hasShell(machine.phase) || machine.view().layers.at(-1)?.asks !== undefined;
    const settled = key === undefined || STARTS_AGAIN.includes(key) || (key === "Enter" && this.#warned);
    const gap = typing && !settled ? this.#gap : undefined;
    this.#warned = gap !== undefined && key === "Enter";
    if (this.#warned) {
      this.notice = `Enter was held back: ${gap}, so something is missing. Press Enter again to send the rest.`;
      this.heldBack.emit();
      return true;
    }
    this.#gap = typing && key !== undefined && [...key].length === 1 ? (refusal ?? gap) : gap;
    const reason = refusal ?? gap;
    this.notice = reason && `Not sent: ${reason}.`;
    return refusal !== undefined;
  }

  #announce(): void {
    this.revision++;
    this.changed.emit();
  }
}

/** All that the interface needs from outside. The components reach nothing but through this. */
import type { Pbkdf2 } from "../engine/efi/crypto.ts";
import type { Key } from "../engine/efi/keys.ts";
import type { Signal } from "../engine/efi/signal.ts";
import type { Point } from "../engine/efi/view.ts";
import type { Instant } from "../engine/hii/viewer.ts";
import type { SavedAttempt } from "../engine/training/course/result.ts";
import type { History } from "../engine/training/history.ts";
import type { Lesson } from "../engine/training/lesson/lesson.ts";
import type { Level } from "../engine/training/level.ts";
import type { MachineStore } from "../engine/training/live-machine.ts";
import type { TicketNumber } from "../engine/training/tickets/plan.ts";

export interface Size {
  readonly columns: number;
  readonly rows: number;
}

/** The left button was pressed, or the wheel turned a notch down or up, over a cell. */
export type MouseInput = Point & ({ readonly type: "click" } | { readonly type: "wheel"; readonly by: 1 | -1 });

export type UserInput = Key | MouseInput;

export interface Terminal {
  readonly color: boolean;
  size(): Size;
  readonly resized: Signal<Size>;
  /** What arrived together comes together. */
  readonly input: Signal<readonly UserInput[]>;
  /** Shows the terminal's own cursor there, or hides it. */
  placeCursor(at: Point | undefined): void;
  /** While the mouse is not reported, it selects text as usual. */
  reportMouse(on: boolean): void;
}

/** Which lessons are passed, and how the tickets went. Its faults never stop a lesson. */
export interface ProgressStore {
  /** Why progress lasts only until the program ends. */
  readonly failure: string | undefined;
  /** The causes that the trainee got wrong, each with a weight. */
  readonly missed: Readonly<Record<string, number>>;
  /** The level of the next generated ticket. */
  readonly ticketLevel: Level;
  /** How many more must be solved for the next level. Undefined at the last. */
  readonly ticketsToGo: number | undefined;
  has(id: string): boolean;
  add(id: string): void;
  /** A generated ticket was solved. */
  addTicket(level: Level): void;
  addCause(id: string, found: boolean): void;
  reset(): void;
}

/** Where a lesson is to be had again: among the built-in ones, from a file, or from the generator. */
export type Origin = { readonly lesson: string } | { readonly file: string } | TicketNumber;

export interface UnfinishedAttempt {
  readonly origin: Origin;
  readonly title: string;
  readonly steps: readonly string[];
}

/** The last attempt at each lesson that was left before its end. Its faults never stop a lesson either. */
export interface UnfinishedStore {
  readonly failure: string | undefined;
  readonly latest: UnfinishedAttempt | undefined;
  find(origin: Origin): UnfinishedAttempt | undefined;
  keep(attempt: UnfinishedAttempt): void;
  forget(origin: Origin): void;
  reset(): void;
}

/** What a trainee is told of the result: while there is work left, and at the end. */
export interface HandIn {
  readonly meanwhile: string;
  readonly atTheEnd: string;
}

/** One trainee's work on a course. */
export interface ResultStore {
  readonly handIn: HandIn;
  readonly trainee: string;
  find(id: string): SavedAttempt | undefined;
  /** Throws an InputError if it cannot write, or if the task is finished and this is not knowingly done `again`. */
  keep(attempt: SavedAttempt, again?: boolean): void;
}

/** The machine on the screen, as far as it may be taken away. */
export interface Takeaway {
  readonly history: History;
  /** It may be had as a saved machine. */
  readonly asMachine: boolean;
  /** The steps that build it. With them, it may be had as a recording. */
  readonly opening?: readonly string[];
  /** It holds work that is kept nowhere. */
  readonly unsaved: boolean;
}

/** What fails through a fault of the user's throws an InputError. */
export interface Host {
  readonly terminal: Terminal;
  readonly pbkdf2: Pbkdf2;
  readonly progress: ProgressStore;
  readonly unfinished: UnfinishedStore;
  readLesson(file: string): Promise<Lesson>;
  /** Present where there is a disk. It refuses a name that is taken. */
  createMachineStore?(name: string): Promise<MachineStore>;
  /** Present where there is none, and files are downloaded. Returns the way to withdraw the offer. */
  offer?(takeaway: Takeaway): () => void;
  /** Returns the way to cancel it. */
  after(milliseconds: number, run: () => void): () => void;
  now(): Instant;
  randomSeed(): number;
  quit(): void;
}

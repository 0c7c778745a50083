import { Console } from "../efi/console.ts";
import { type Pbkdf2, portablePbkdf2 } from "../efi/crypto.ts";
import type { Key } from "../efi/keys.ts";
import { Random } from "../efi/random.ts";
import type { View } from "../efi/view.ts";
import { ADMIN_PASSWORD_VARIABLE } from "../firmware/admin-password/vault.ts";
import { type PendingRequest, pendingRequests, type ResumeEntry, resumeEntries } from "../firmware/inspect.ts";
import type { Board } from "../platform/board.ts";
import { FlashChip } from "../platform/flash/chip.ts";
import { contentOf } from "../platform/flash/flash-store.ts";
import { flashImage } from "../platform/flash/store-format.ts";
import type { LockBoxEntry } from "../platform/lockbox.ts";
import { sameVariable, type Variable } from "../platform/variables.ts";
import { Bays, type DriveState } from "./bays.ts";
import type { MachineEvent, Phase, PowerAction } from "./events.ts";
import { type Input, keyRefusal, powerRefusal, RefusedInput } from "./input.ts";
import { builtInProfile, DEFAULT_DRIVES, type NamedProfile } from "./profiles.ts";
import { loadFlash, SAVED_FORMAT, SAVED_VERSION, type SavedMachine, saveFlash } from "./saved.ts";
import { type Hardware, Session } from "./session.ts";

export interface MachineOptions {
  /** Names of built-in profiles, or profiles of your own. */
  readonly drives?: readonly (string | NamedProfile)[];
  /** Fixes every salt and key. */
  readonly seed?: number;
  /** What `save` gave. It brings its own drives and seed. */
  readonly saved?: SavedMachine;
  readonly pbkdf2?: Pbkdf2;
}

/** The machine as no real one can be seen: from the inside. */
export interface MachineState {
  readonly phase: Phase;
  readonly board: Readonly<Board>;
  readonly drives: readonly DriveState[];
  /** The non-volatile ones. */
  readonly variables: readonly Variable[];
  readonly setupPassword: boolean;
  readonly requests: readonly PendingRequest[];
  readonly lockBox: readonly LockBoxEntry[];
  /** The LockBox, drive by drive. */
  readonly resume: readonly ResumeEntry[];
}

const DARK: View = new Console().view();

/** A PC, switched off to begin with. The same options and inputs always lead to the same state. */
export class Machine {
  readonly #hardware: Hardware;
  readonly #bays: Bays;
  readonly #generation: number;
  #seed: number;
  #session: Session | undefined;
  #phase: Phase = "off";
  #events: MachineEvent[] = [];

  constructor({ drives = DEFAULT_DRIVES, seed = 0, saved, pbkdf2 = portablePbkdf2 }: MachineOptions = {}) {
    this.#seed = saved?.seed ?? seed;
    this.#generation = saved ? saved.generation + 1 : 0;
    const random = new Random(() => `${this.#seed}/${this.#generation}`);
    const emit = (event: MachineEvent): void => void this.#events.push(event);
    this.#bays = new Bays(random, emit);
    this.#hardware = {
      flash: new FlashChip(saved ? loadFlash(saved.flash) : flashImage()),
      board: { jumper: false, forceEnrolment: false, ...saved?.board },
      ports: () => this.#bays.ports(),
      random,
      pbkdf2,
      emit,
    };
    if (saved) for (const drive of saved.drives) this.#bays.restore(drive);
    else for (const drive of drives) this.#bays.add(typeof drive === "string" ? builtInProfile(drive) : drive);
  }

  get phase(): Phase {
    return this.#phase;
  }

  /** Why `send` would refuse this input now, if it would. */
  refusal(input: Input): string | undefined {
    switch (input.type) {
      case "key":
        return keyRefusal(input.key, this.#phase);
      case "seed":
      case "jumper":
      case "enrolment":
        return undefined;
      default:
        return powerRefusal(input.type, this.#phase);
    }
  }

  /** Runs until the machine next waits for the user, and returns what happened on the way. */
  send(input: Input): MachineEvent[] {
    const refusal = this.refusal(input);
    if (refusal) throw new RefusedInput(refusal);
    this.#events = [];
    this.#take(input);
    return this.#events;
  }

  view(): View {
    return this.#session && this.#phase !== "sleep" ? this.#session.console.view() : DARK;
  }

  state(): MachineState {
    const phase = this.#phase;
    const ports = this.#bays.ports();
    const variables = contentOf(this.#hardware.flash).variables.map(({ name, guid, attributes, data }) => ({
      name,
      guid,
      attributes,
      data,
    }));
    const lockBox = this.#session?.lockBox.inspect() ?? [];
    return {
      phase,
      board: { ...this.#hardware.board },
      drives: this.#bays.states(phase !== "off" && phase !== "sleep"),
      variables,
      setupPassword: variables.some((variable) => sameVariable(variable, ADMIN_PASSWORD_VARIABLE)),
      requests: pendingRequests(variables, ports),
      lockBox,
      resume: resumeEntries(lockBox, ports),
    };
  }

  /** What would be left if the power went now. */
  save(): SavedMachine {
    const { board, flash } = this.#hardware;
    return {
      format: SAVED_FORMAT,
      version: SAVED_VERSION,
      seed: this.#seed,
      generation: this.#generation,
      board: { ...board },
      flash: saveFlash(flash.bytes),
      drives: this.#bays.save(),
    };
  }

  #take(input: Input): void {
    const { board, emit } = this.#hardware;
    if (input.type === "key") this.#advance(input.key);
    else if (input.type === "seed") this.#seed = input.seed;
    else if (input.type === "jumper" || input.type === "enrolment") {
      board[input.type === "jumper" ? "jumper" : "forceEnrolment"] = input.on;
      emit(input);
    } else this.#power(input.type, "user");
  }

  #advance(key?: Key): void {
    const request = this.#session?.advance(key);
    if (request) this.#power(request, "software");
  }

  #power(action: PowerAction, by: "user" | "software"): void {
    this.#hardware.emit({ type: "power", action, by });
    switch (action) {
      case "power-on":
      case "reset":
        if (action === "reset") this.#bays.hardwareReset();
        this.#session = new Session(this.#hardware, (phase) => this.#enter(phase));
        this.#advance();
        break;
      case "power-off":
        this.#session = undefined;
        this.#bays.cutPower();
        this.#enter("off");
        break;
      case "sleep":
        this.#bays.cutPower();
        this.#enter("sleep");
        break;
      case "wake":
        this.#session?.wake();
        this.#enter("os");
        break;
    }
  }

  #enter(phase: Phase): void {
    this.#phase = phase;
    this.#hardware.emit({ type: "phase", phase });
  }
}

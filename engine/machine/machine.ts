import { Console } from "../efi/console.ts";
import type { Key } from "../efi/keys.ts";
import { Random } from "../efi/random.ts";
import type { View } from "../efi/view.ts";
import { type PendingRequest, pendingRequests, type ResumeEntry, resumeEntries } from "../firmware/inspect.ts";
import type { LockBoxEntry } from "../platform/lockbox.ts";
import { MemoryStore, type Variable } from "../platform/variables.ts";
import { Bays, type DriveState } from "./bays.ts";
import type { MachineEvent, Phase, PowerAction } from "./events.ts";
import { type Input, keyRefusal, powerRefusal, RefusedInput } from "./input.ts";
import { builtInProfile, DEFAULT_DRIVES, type NamedProfile } from "./profiles.ts";
import { type Hardware, Session } from "./session.ts";

export interface MachineOptions {
  /** Names of built-in profiles, or profiles of your own. */
  readonly drives?: readonly (string | NamedProfile)[];
  /** Fixes every salt and key. */
  readonly seed?: number;
}

/** The machine as no real one can be seen: from the inside. */
export interface MachineState {
  readonly phase: Phase;
  readonly drives: readonly DriveState[];
  /** The non-volatile ones. */
  readonly variables: readonly Variable[];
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
  #session: Session | undefined;
  #phase: Phase = "off";
  #events: MachineEvent[] = [];

  constructor({ drives = DEFAULT_DRIVES, seed = 0 }: MachineOptions = {}) {
    const random = new Random(String(seed));
    const emit = (event: MachineEvent): void => void this.#events.push(event);
    this.#bays = new Bays(random, emit);
    this.#hardware = { flash: new MemoryStore(), random, ports: () => this.#bays.ports(), emit };
    for (const drive of drives) this.#bays.add(typeof drive === "string" ? builtInProfile(drive) : drive);
  }

  get phase(): Phase {
    return this.#phase;
  }

  /** Why `send` would refuse this input now, if it would. */
  refusal(input: Input): string | undefined {
    if (input.type === "seed") return undefined;
    return input.type === "key" ? keyRefusal(input.key, this.#phase) : powerRefusal(input.type, this.#phase);
  }

  /** Runs until the machine next waits for the user, and returns what happened on the way. */
  send(input: Input): MachineEvent[] {
    const refusal = this.refusal(input);
    if (refusal) throw new RefusedInput(refusal);
    this.#events = [];
    if (input.type === "seed") this.#hardware.random.reseed(String(input.seed));
    else if (input.type === "key") this.#advance(input.key);
    else this.#power(input.type, "user");
    return this.#events;
  }

  view(): View {
    return this.#session && this.#phase !== "sleep" ? this.#session.console.view() : DARK;
  }

  state(): MachineState {
    const phase = this.#phase;
    const ports = this.#bays.ports();
    const variables = this.#hardware.flash.list();
    const lockBox = this.#session?.lockBox.inspect() ?? [];
    return {
      phase,
      drives: this.#bays.states(phase !== "off" && phase !== "sleep"),
      variables,
      requests: pendingRequests(variables, ports),
      lockBox,
      resume: resumeEntries(lockBox, ports),
    };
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

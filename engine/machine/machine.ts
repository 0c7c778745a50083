import { MAX_SECTORS_AT_ONCE } from "../drives/core.ts";
import { namespacesOf } from "../drives/profile.ts";
import { equalBytes, toHex } from "../efi/bytes.ts";
import { Console } from "../efi/console.ts";
import { type HashName, type Pbkdf2, portablePbkdf2 } from "../efi/crypto.ts";
import type { PowerRequest } from "../efi/flow.ts";
import { Random } from "../efi/random.ts";
import { Signal } from "../efi/signal.ts";
import type { View } from "../efi/view.ts";
import type { KeyboardName } from "../hii/keyboard.ts";
import { FACTORY_BOARD } from "../platform/board.ts";
import { FlashChip } from "../platform/flash/chip.ts";
import { flashImage } from "../platform/flash/store-format.ts";
import type { Blocks } from "../platform/fs/blocks.ts";
import { partitionBlocks } from "../platform/fs/blocks.ts";
import { CODE_FLASH_SIZE, factoryCode } from "../platform/fv/releases.ts";
import { differences, type PcProfile, pcOf } from "../platform/pc.ts";
import { TpmChip } from "../platform/tpm/chip.ts";
import { specIdEvent } from "../platform/tpm/event-log.ts";
import type { Link } from "../protocols/link.ts";
import { PCR_COUNT } from "../protocols/tpm.ts";
import { Bays } from "./bays.ts";
import type { MachineEvent, Phase, PowerAction } from "./events.ts";
import { type Input, keyRefusal, powerRefusal, RefusedInput } from "./input.ts";
import { builtInProfile, DEFAULT_DRIVES, type NamedProfile } from "./profiles.ts";
import { loadFlash, SAVED_FORMAT, SAVED_VERSION, type SavedMachine, saveFlash } from "./saved.ts";
import { type Hardware, Session } from "./session.ts";
import { drivesPowered, lookInside, type MachineState } from "./state.ts";
import { Wallet } from "./wallet.ts";
import { type Bench, isBenchInput, workFor } from "./workbench.ts";

export interface MachineOptions {
  /** Names of built-in profiles, or profiles of your own. */
  readonly drives?: readonly (string | NamedProfile)[];
  /** The name of a built-in kind of PC, or a kind of your own. */
  readonly pc?: string | PcProfile;
  /** Fixes every salt and key. */
  readonly seed?: number;
  /** What `save` gave. It brings its own drives, kind of PC and seed. */
  readonly saved?: SavedMachine;
  readonly pbkdf2?: Pbkdf2;
}

const DARK: View = new Console().view();

/** A PC, switched off to begin with. The same options and inputs always lead to the same state. */
export class Machine {
  /** @internal Sounds at every power-on and reset, before the firmware starts. */
  readonly booting = new Signal();
  readonly #bays: Bays;
  readonly #wallet: Wallet;
  readonly #generation: number;
  #hardware: Hardware;
  #seed: number;
  #keyboard: KeyboardName;
  #session: Session | undefined;
  #phase: Phase = "off";
  #events: MachineEvent[] = [];

  constructor({ drives = DEFAULT_DRIVES, pc, seed = 0, saved, pbkdf2 = portablePbkdf2 }: MachineOptions = {}) {
    this.#seed = saved?.seed ?? seed;
    this.#generation = saved ? saved.generation + 1 : 0;
    this.#keyboard = saved?.keyboard ?? "us";
    const random = new Random(() => `${this.#seed}/${this.#generation}`);
    const emit = (event: MachineEvent): void => void this.#events.push(event);
    this.#bays = new Bays(random, emit);
    this.#wallet = new Wallet(random, saved);
    this.#hardware = {
      flash: new FlashChip(saved ? loadFlash(saved.flash) : flashImage()),
      code: new FlashChip(saved?.code ? loadFlash(saved.code, CODE_FLASH_SIZE) : factoryCode()),
      board: { ...FACTORY_BOARD, ...saved?.board },
      pc: pcOf(saved ? saved.pc : pc),
      ports: () => this.#bays.ports(),
      cardReader: () => this.#wallet.connect(),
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

  /** For about how many more simulated seconds the software is busy. Undefined when it waits for a key. */
  get busySeconds(): number | undefined {
    return this.#session?.busySeconds;
  }

  /** How long the longest sanitize takes that is under way with power. Time has to pass for it too. @internal */
  get backgroundSeconds(): number | undefined {
    const attached = this.#drivesPowered ? this.#bays.all.filter(({ port }) => port) : [];
    return Math.max(0, ...attached.map(({ drive }) => drive.sanitizing?.seconds ?? 0)) || undefined;
  }

  /** Why `send` would refuse this input now, if it would. */
  refusal(input: Input): string | undefined {
    if (isBenchInput(input)) return workFor(input).refusal?.(input, this.#bench);
    switch (input.type) {
      case "key":
        return keyRefusal(input.key, this.#phase, this.#keyboard);
      case "wait":
        return input.seconds >= 0 ? undefined : "time runs forwards only";
      case "seed":
        return undefined;
      default:
        return powerRefusal(input.type, this.#phase, this.busySeconds !== undefined);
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
    const inside = lookInside(this.#phase, this.#hardware, this.#bays, this.#session);
    return { ...inside, keyboard: this.#keyboard, cards: this.#wallet.states() };
  }

  /** How long this drive's sanitize takes in all, while one is under way. @internal */
  sanitizeSeconds(name: string): number | undefined {
    return this.#bays.named(name).drive.sanitizing?.seconds;
  }

  /** The TPM's PCRs in hex, by bank and index. Without power, they are as after a reset. */
  pcrs(): Record<HashName, Record<number, string>> {
    const tpm = this.#session?.tpm ?? new TpmChip();
    const bank = (name: HashName): Record<number, string> =>
      Object.fromEntries(Array.from({ length: PCR_COUNT }, (_, pcr) => [pcr, toHex(tpm.value(name, pcr))]));
    return { sha1: bank("sha1"), sha256: bank("sha256") };
  }

  /** This boot's TCG event log, in the crypto-agile format. */
  eventLog(): { bytes: Uint8Array; truncated: boolean } {
    const { bytes = specIdEvent(), truncated = false } = this.#session?.tree.eventLog("crypto-agile") ?? {};
    return { bytes, truncated };
  }

  /** A drive's sectors as the host would read them if it were unlocked. No real drive offers this. */
  unlockedSectors(name: string): Omit<Blocks, "write"> & { used(longestRun?: number): number[] } {
    const { drive } = this.#bays.named(name);
    const { sectors, read } = drive.unlockedBlocks();
    return { sectors, read, used: (longestRun = MAX_SECTORS_AT_ONCE) => drive.record.media.used(longestRun) };
  }

  /** The same for each of its namespaces. Any other drive has one. @internal */
  unlockedNamespaces(name: string): Blocks[] {
    const { drive } = this.#bays.named(name);
    const disk = { ...drive.unlockedBlocks(), write: () => false };
    return namespacesOf(drive.record.profile).map((span) => partitionBlocks(disk, span));
  }

  /** What a solid-state drive still has of sectors that were overwritten or trimmed. No command can read it. */
  spareCells(name: string): { lba: number; data: Uint8Array }[] {
    return this.#bays.named(name).drive.spareCells();
  }

  /** The attached drives' cables, for a host that takes the place of the firmware while the machine is off. */
  links(): Link[] {
    return this.#bays.ports().map(({ link }) => link);
  }

  /**
   * A twin that answers every input as this machine would. A running flow cannot be copied, so this works only while
   * the machine is off, or while `booting` sounds: then the twin is off, and `power-on` makes it boot as this one is about to.
   * @internal
   */
  clone(): Machine {
    if (this.#session) throw new RefusedInput("a machine cannot be cloned while it runs");
    const saved = { ...this.save(), generation: this.#generation - 1 };
    const twin = new Machine({ saved, pbkdf2: this.#hardware.pbkdf2 });
    twin.#hardware.random.follow(this.#hardware.random);
    for (const { name, home, drive } of this.#bays.all) {
      const bay = twin.#bays.named(name);
      bay.home = home;
      bay.drive.follow(drive);
    }
    return twin;
  }

  /** What would be left if the power went now. */
  save(): SavedMachine {
    const { board, flash, code, pc } = this.#hardware;
    const kind = differences(pc);
    return {
      format: SAVED_FORMAT,
      version: SAVED_VERSION,
      seed: this.#seed,
      generation: this.#generation,
      keyboard: this.#keyboard,
      board: { ...board },
      ...(Object.keys(kind).length > 0 && { pc: kind }),
      flash: saveFlash(flash.bytes),
      ...(!equalBytes(code.bytes, factoryCode()) && { code: saveFlash(code.bytes) }),
      drives: this.#bays.save(),
      ...this.#wallet.save(),
    };
  }

  #take(input: Input): void {
    switch (input.type) {
      case "key":
        this.#obey(this.#session?.press(input.key, this.#keyboard));
        break;
      case "wait":
        this.#bays.letTimePass(input.seconds, this.#drivesPowered);
        if (this.#phase !== "sleep") this.#obey(this.#session?.elapse(input.seconds));
        else if (this.#session?.alarmRings(input.seconds)) this.#power("wake", "software");
        break;
      case "seed":
        this.#seed = input.seed;
        break;
      case "power-on":
      case "power-off":
      case "reset":
      case "sleep":
      case "wake":
        this.#power(input.type, "user");
        break;
      default:
        this.#hardware.emit({ type: "bench", input, phase: this.#phase });
        workFor(input).carryOut(input, this.#bench);
    }
  }

  get #drivesPowered(): boolean {
    return drivesPowered(this.#phase, this.#session);
  }

  get #bench(): Bench {
    const bays = this.#bays;
    const tellOs = (): void => this.#obey(this.#phase === "os" ? this.#session?.drivesChanged() : undefined);
    return {
      board: this.#hardware.board,
      pc: this.#hardware.pc,
      wallet: this.#wallet,
      isAttached: (drive) => bays.find(drive)?.port !== undefined,
      attachRefusal: (attachment) => bays.attachRefusal(attachment),
      attach: (attachment) => {
        bays.attach(attachment);
        tellOs();
      },
      detach: (drive) => {
        bays.named(drive).unplug();
        tellOs();
      },
      useKeyboard: (layout) => {
        this.#keyboard = layout;
      },
      swapPc: (pc) => {
        if (this.#phase !== "off") this.#power("power-off", "user");
        const [flash, code] = [new FlashChip(flashImage()), new FlashChip(factoryCode())];
        this.#hardware = { ...this.#hardware, pc, flash, code, board: { ...FACTORY_BOARD } };
      },
    };
  }

  #obey(request: PowerRequest | undefined): void {
    if (request) this.#power(request, "software");
  }

  #power(action: PowerAction, by: "user" | "software"): void {
    const light = (action === "sleep" || action === "wake") && this.#session?.sleepsLightly;
    this.#hardware.emit({ type: "power", action, by, ...(light && { light }) });
    const cuts = {
      reset: this.#hardware.pc.resetCutsPower,
      sleep: !light,
      "power-off": true,
      "power-on": false,
      wake: false,
    };
    for (const { drive } of this.#bays.all) {
      if (cuts[action]) drive.cutPower();
      else if (action === "reset") drive.hardwareReset();
    }
    if (action === "power-on" || action === "reset") {
      this.#session = undefined;
      this.booting.emit();
      this.#session = new Session(this.#hardware, (phase) => this.#enter(phase));
      this.#obey(this.#session.start());
    } else if (action === "wake") {
      this.#obey(this.#session?.wake());
    } else {
      if (action === "power-off") this.#session = undefined;
      this.#enter(action === "sleep" ? "sleep" : "off");
    }
  }

  #enter(phase: Phase): void {
    this.#phase = phase;
    this.#hardware.emit({ type: "phase", phase });
  }
}

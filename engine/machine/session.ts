import { Console } from "../efi/console.ts";
import type { Pbkdf2 } from "../efi/crypto.ts";
import type { Emit, Flow, PowerRequest, Wait } from "../efi/flow.ts";
import { isCharacter, type Key } from "../efi/keys.ts";
import type { Random } from "../efi/random.ts";
import { boot, resume } from "../firmware/boot.ts";
import type { BootServices } from "../firmware/services.ts";
import { HiiDatabase } from "../hii/database.ts";
import { characterOf, type KeyboardName, strokeFor } from "../hii/keyboard.ts";
import { OperatingSystem, type OsServices } from "../os/system.ts";
import type { Board } from "../platform/board.ts";
import type { CardReader } from "../platform/card-edge.ts";
import { FlashBlocks } from "../platform/flash/blocks.ts";
import type { FlashChip } from "../platform/flash/chip.ts";
import { FlashStore } from "../platform/flash/flash-store.ts";
import { VOLUME_ATTRIBUTES } from "../platform/flash/store-format.ts";
import { CodeFlash } from "../platform/fv/code-flash.ts";
import { HstiTables } from "../platform/hsti.ts";
import { LockBox } from "../platform/lockbox.ts";
import type { Pc } from "../platform/pc.ts";
import type { Port } from "../platform/ports.ts";
import { SecurityHandlers } from "../platform/security-handlers.ts";
import { TpmChip } from "../platform/tpm/chip.ts";
import { Tree } from "../platform/tpm/tree.ts";
import { Variables } from "../platform/variables.ts";
import type { MachineEvent, Phase } from "./events.ts";

/** What outlasts a session. */
export interface Hardware {
  /** One chip holds the variables, and the other the firmware itself. */
  readonly flash: FlashChip;
  readonly code: FlashChip;
  readonly board: Board;
  readonly pc: Pc;
  readonly pbkdf2: Pbkdf2;
  readonly random: Random;
  readonly cardReader: CardReader;
  ports(): readonly Port[];
  readonly emit: Emit<MachineEvent>;
}

/** Everything in RAM. It survives sleep; a reset or a loss of power drops it whole. */
export class Session {
  readonly console = new Console();
  readonly lockBox: LockBox;
  readonly tpm = new TpmChip();
  readonly hsti = new HstiTables();
  readonly tree: Tree;
  readonly #services: BootServices & OsServices & Pick<Hardware, "emit">;
  readonly #os: OperatingSystem;
  readonly #flow: Flow<never>;
  #wait: Wait | undefined;
  #inOs = false;

  constructor(
    { flash, code, ...hardware }: Hardware,
    private readonly enter: (phase: Phase) => void,
  ) {
    const { console } = this;
    const lockBox = new LockBox(hardware.emit);
    const variables = new Variables(new FlashStore(new FlashBlocks(flash, VOLUME_ATTRIBUTES)), hardware.emit);
    this.lockBox = lockBox;
    this.tree = new Tree(this.tpm, hardware.emit);
    this.#services = {
      ...hardware,
      console,
      variables,
      lockBox,
      hii: new HiiDatabase(),
      codeFlash: new CodeFlash(code),
      tree: this.tree,
      handlers: new SecurityHandlers(),
      hsti: this.hsti,
    };
    this.#os = new OperatingSystem(this.#services);
    this.#flow = this.#run();
  }

  get busySeconds(): number | undefined {
    return this.#wait?.for === "time" ? this.#wait.seconds : this.#os.power.alarm;
  }

  get sleepsLightly(): boolean {
    return this.#os.power.light;
  }

  /** Lets time pass during sleep. */
  alarmRings(seconds: number): boolean {
    return this.#os.power.alarmRings(seconds);
  }

  /** This and the next three run until the software waits again, and return the change of power that it asks for. */
  start(): PowerRequest | undefined {
    return this.#advance(0);
  }

  /** A keyboard sends positions. The OS knows which layout they belong to, and the firmware goes by its setting. */
  press(key: Key, keyboard: KeyboardName): PowerRequest | undefined {
    const stroke = isCharacter(key) && !this.#inOs ? strokeFor(keyboard, key) : undefined;
    const read = stroke ? characterOf(this.#services.hii.keyboard, stroke) : key;
    if (read !== key) this.#services.emit({ type: "key-misread", keyboard, layout: this.#services.hii.keyboard });
    return this.#advance(read);
  }

  elapse(seconds: number): PowerRequest | undefined {
    return this.#wait?.for === "time" ? this.#advance(seconds) : undefined;
  }

  drivesChanged(): PowerRequest | undefined {
    this.#os.drivesChanged();
    return this.elapse(0);
  }

  wake(): PowerRequest | undefined {
    if (!this.sleepsLightly) resume(this.#services);
    this.enter("os");
    this.#os.wake();
    return this.#wait?.for === "power" ? this.#advance(0) : undefined;
  }

  #advance(input: Key | number): PowerRequest | undefined {
    this.#wait = this.#flow.next(input).value;
    return this.#wait.for === "power" ? this.#wait.request : undefined;
  }

  *#run(): Flow<never> {
    const image = yield* boot(this.#services, this.enter);
    this.#inOs = true;
    this.enter("os");
    return yield* this.#os.run(image.drive && image.name);
  }
}

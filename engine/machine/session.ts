import { Console } from "../efi/console.ts";
import type { Pbkdf2 } from "../efi/crypto.ts";
import type { Emit, Flow, PowerRequest } from "../efi/flow.ts";
import type { Key } from "../efi/keys.ts";
import type { Random } from "../efi/random.ts";
import { boot, resume } from "../firmware/boot.ts";
import type { BootServices } from "../firmware/services.ts";
import { HiiDatabase } from "../hii/database.ts";
import { OperatingSystem } from "../os/system.ts";
import type { Board } from "../platform/board.ts";
import { FlashBlocks } from "../platform/flash/blocks.ts";
import type { FlashChip } from "../platform/flash/chip.ts";
import { FlashStore } from "../platform/flash/flash-store.ts";
import { VOLUME_ATTRIBUTES } from "../platform/flash/store-format.ts";
import { LockBox } from "../platform/lockbox.ts";
import type { Port } from "../platform/ports.ts";
import { Variables } from "../platform/variables.ts";
import type { MachineEvent, Phase } from "./events.ts";

/** What outlasts a session. */
export interface Hardware {
  readonly flash: FlashChip;
  readonly board: Board;
  readonly pbkdf2: Pbkdf2;
  readonly random: Random;
  ports(): readonly Port[];
  readonly emit: Emit<MachineEvent>;
}

/** Everything in RAM. It survives sleep; a reset or a loss of power drops it whole. */
export class Session {
  readonly console = new Console();
  readonly lockBox: LockBox;
  readonly #services: BootServices;
  readonly #os: OperatingSystem;
  readonly #flow: Flow<never>;

  constructor({ flash, ...hardware }: Hardware, enter: (phase: Phase) => void) {
    const { console } = this;
    const lockBox = new LockBox(hardware.emit);
    const variables = new Variables(new FlashStore(new FlashBlocks(flash, VOLUME_ATTRIBUTES)), hardware.emit);
    this.lockBox = lockBox;
    this.#services = { ...hardware, console, hii: new HiiDatabase(), variables, lockBox };
    this.#os = new OperatingSystem(this.#services);
    this.#flow = this.#run(enter);
  }

  /** Runs until the software waits for a key, or asks for a change of power. The first call takes no key. */
  advance(key: Key = ""): PowerRequest | undefined {
    const wait = this.#flow.next(key).value;
    return wait.for === "power" ? wait.request : undefined;
  }

  wake(): void {
    resume(this.#services);
    this.#os.resume();
  }

  *#run(enter: (phase: Phase) => void): Flow<never> {
    yield* boot(this.#services, enter);
    enter("os");
    return yield* this.#os.run();
  }
}

import type { Console } from "../efi/console.ts";
import type { Pbkdf2 } from "../efi/crypto.ts";
import type { Emit, Flow } from "../efi/flow.ts";
import type { Random } from "../efi/random.ts";
import type { HiiDatabase } from "../hii/database.ts";
import type { Board } from "../platform/board.ts";
import type { LockBox } from "../platform/lockbox.ts";
import type { Port } from "../platform/ports.ts";
import type { Variables } from "../platform/variables.ts";
import type { FirmwareEvent } from "./events.ts";

/** What there is during a resume: no screen, no keyboard, and nobody to ask. */
export interface ResumeServices {
  readonly variables: Variables;
  readonly lockBox: LockBox;
  /** The drives that are plugged in now. */
  ports(): readonly Port[];
  readonly emit: Emit<FirmwareEvent>;
}

export interface BootServices extends ResumeServices {
  readonly console: Console;
  readonly hii: HiiDatabase;
  readonly random: Random;
  readonly board: Readonly<Board>;
  readonly pbkdf2: Pbkdf2;
}

/** A driver's part in one boot. It installs its forms when it is created. */
export interface Driver {
  /** Finds its devices, and asks for whatever they need. */
  connect?(): Flow;
  /** The last moment at which only the platform's own code has run. */
  endOfDxe?(): void;
  /** Stands between F2 and Setup. False turns the user away. */
  guardSetup?(): Flow<boolean>;
}

import type { Console } from "../efi/console.ts";
import type { Pbkdf2 } from "../efi/crypto.ts";
import type { Emit, Flow, MaybeFlow } from "../efi/flow.ts";
import type { Random } from "../efi/random.ts";
import type { HiiDatabase } from "../hii/database.ts";
import type { Board } from "../platform/board.ts";
import type { CardReader } from "../platform/card-edge.ts";
import type { CodeFlash } from "../platform/fv/code-flash.ts";
import type { HstiTables } from "../platform/hsti.ts";
import type { LockBox } from "../platform/lockbox.ts";
import type { Pc } from "../platform/pc.ts";
import type { Port } from "../platform/ports.ts";
import type { SecurityHandlers } from "../platform/security-handlers.ts";
import type { Tree } from "../platform/tpm/tree.ts";
import type { Variables } from "../platform/variables.ts";
import type { BootOption } from "./boot-manager/options.ts";
import type { FirmwareEvent } from "./events.ts";

/** What there is during a resume: no screen, no keyboard, and nobody to ask. */
export interface ResumeServices {
  readonly pc: Pc;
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
  readonly codeFlash: CodeFlash;
  readonly cardReader: CardReader;
  readonly tree: Tree;
  readonly handlers: SecurityHandlers;
  readonly hsti: HstiTables;
}

/** A driver's part in one boot. It installs its forms when it is created. */
export interface Driver {
  /** Finds its devices, and asks for whatever they need. */
  connect?(): MaybeFlow<void>;
  /** The last moment at which only the platform's own code has run. */
  endOfDxe?(): void;
  /** The end of POST, when the drives are as the OS will find them. */
  afterDxe?(): MaybeFlow<void>;
  /** What is to be booted ahead of the boot order. */
  urgentOptions?(): BootOption[];
  /** Around a boot option. The second comes only if it failed or ended. */
  beforeOption?(): void;
  afterOption?(): void;
  exitBootServices?(): void;
  /** Stands between F2 and Setup. False turns the user away. */
  guardSetup?(): Flow<boolean>;
}

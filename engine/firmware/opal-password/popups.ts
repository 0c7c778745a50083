/** The Opal popups of POST. */

import { ascii, equalBytes } from "../../efi/bytes.ts";
import type { Flow } from "../../efi/flow.ts";
import { inTurn } from "../../platform/storage/tcg-client.ts";
import type { MethodStatus } from "../../protocols/tcg/methods.ts";
import type { Uid } from "../../protocols/tcg/tokens.ts";
import type { CardUnlock } from "../card-unlock/driver.ts";
import { askSecret } from "../prompts/ask-secret.ts";
import { CONFIRM_PASSWORD, INVALID_PASSWORD, NEW_PASSWORD, NOT_THE_SAME } from "../prompts/labels.ts";
import { type Attempt, retry, SILENT_FAILURE } from "../prompts/retry.ts";
import type { BootServices } from "../services.ts";
import { LONG_ERASE_SECONDS, type OpalDisk } from "./disk.ts";
import type { OpalRequest } from "./records.ts";
import * as tasks from "./tasks.ts";

const TRIES = 5;

/** The questions of one attempt. Each gives what was typed, or else how the attempt ends. */
class Questions {
  #asked = 0;

  constructor(
    private readonly services: BootServices,
    private readonly disk: OpalDisk,
    private readonly title: string,
  ) {}

  /** Esc offers to skip only at the first question. After that it spends a try, as an empty answer does. */
  *ask(lines: readonly string[], what: "password" | "psid" = "password", takes?: number): Flow<Uint8Array | Attempt> {
    const { name, port } = this.disk;
    const first = this.#asked++ === 0;
    const typed = yield* askSecret(
      this.services.console,
      [`${this.title} ${name}`, ...lines],
      {
        for: what,
        drive: port.drive,
      },
      takes,
    );
    if (typed) return ascii(typed);
    return typed === undefined && first ? "escaped" : SILENT_FAILURE;
  }

  /** In a dialog that changes a password. */
  askToChange(line: string): Flow<Uint8Array | Attempt> {
    return this.ask([line], "password", this.services.pc.changeDialogLength);
  }

  *askNew(): Flow<Uint8Array | Attempt> {
    const password = yield* this.askToChange(NEW_PASSWORD);
    if (!isAnswer(password)) return password;
    const again = yield* this.askToChange(CONFIRM_PASSWORD);
    return !isAnswer(again) || equalBytes(password, again) ? again : { failed: NOT_THE_SAME };
  }
}

function isAnswer(result: Uint8Array | Attempt): result is Uint8Array {
  return result instanceof Uint8Array;
}

/** The password that worked is the one that a resume will use. */
function conclude(disk: OpalDisk, password: Uint8Array, status: MethodStatus, failed: string): Attempt {
  if (status !== "SUCCESS") return { failed };
  disk.password = password;
  return "done";
}

/** Asked at every boot while locking is enabled. An unlocked drive is locked and unlocked, to test the password. */
export function* unlock(services: BootServices, disk: OpalDisk, cards: CardUnlock): Flow {
  const { client, locked, port } = disk;
  services.emit({ type: "unlock-started", drive: port.drive });
  const tryOut = (password: Uint8Array): Attempt => {
    const status = inTurn(
      ...(locked ? [false] : [true, false]).map((lock) => () => tasks.lockGlobalRange(client, password, lock)),
    );
    return status === "AUTHORITY_LOCKED_OUT" ? "limit" : conclude(disk, password, status, INVALID_PASSWORD);
  };
  const done =
    (yield* cards.unlock(port, (password) => tryOut(password) === "done")) ||
    (yield* retry(services, {
      drive: port.drive,
      tries: TRIES,
      onEscape: locked ? "skip" : "shutdown",
      onLimit: "shutdown",
      limitMessage: "Opal password retry count exceeds the limit. Must shutdown!",
      *attempt(): Flow<Attempt> {
        const password = yield* new Questions(services, disk, "Unlock:").ask([]);
        return isAnswer(password) ? tryOut(password) : password;
      },
    }));
  services.emit({ type: "unlock-ended", drive: port.drive, done });
}

type Dialogue = (questions: Questions, disk: OpalDisk) => Flow<Attempt>;
type Task = (disk: OpalDisk, password: Uint8Array) => MethodStatus;

function warning({ eraseSeconds }: OpalDisk, action: "Revert" | "Secure erase" | undefined): string[] {
  if (!action || eraseSeconds <= LONG_ERASE_SECONDS) return [];
  return [
    `WARNING: ${action} action will take about ${eraseSeconds} seconds`,
    `DO NOT power off system during the ${action === "Revert" ? "revert " : ""}action!`,
  ];
}

function withPassword(task: Task, erases?: "Revert" | "Secure erase"): Dialogue {
  return function* (questions, disk) {
    const password = yield* questions.ask(warning(disk, erases));
    return isAnswer(password)
      ? conclude(disk, password, task(disk, password), "Invalid password, request failed.")
      : password;
  };
}

function withNewPassword(task: Task): Dialogue {
  return function* (questions, disk) {
    const password = yield* questions.askNew();
    return isAnswer(password) ? conclude(disk, password, task(disk, password), "Request failed.") : password;
  };
}

function withOldAndNew(whose: readonly Uid[], task: typeof tasks.setUser): Dialogue {
  return function* (questions, disk) {
    const old = yield* questions.askToChange("Please type in your password");
    if (!isAnswer(old)) return old;
    if (!whose.some((authority) => tasks.verify(disk.client, authority, old))) return { failed: "Incorrect password." };
    return yield* withNewPassword((_, password) => task(disk, password, old))(questions, disk);
  };
}

function* withPsid(questions: Questions, disk: OpalDisk): Flow<Attempt> {
  const psid = yield* questions.ask(warning(disk, "Revert"), "psid");
  if (!isAnswer(psid)) return psid;
  return tasks.psidRevert(disk, psid) === "SUCCESS" ? "done" : { failed: "Invalid Psid, request failed." };
}

function dialogues(keep: boolean): Record<OpalRequest, [title: string, dialogue: Dialogue]> {
  return {
    "update-admin": ["Update Admin Pwd:", withOldAndNew([tasks.ADMIN1], tasks.updateAdmin)],
    "set-user": ["Set User Pwd:", withOldAndNew([tasks.USER1, tasks.ADMIN1], tasks.setUser)],
    "secure-erase": ["Secure Erase:", withPassword(tasks.secureErase, "Secure erase")],
    "admin-revert": [
      keep ? "Admin Revert(keep):" : "Admin Revert:",
      withPassword((disk, password) => tasks.adminRevert(disk, password, keep), keep ? undefined : "Revert"),
    ],
    "psid-revert": ["Psid Revert:", withPsid],
    "disable-user": ["Disable User:", withPassword(tasks.disableUser)],
    "enable-feature": ["Enable Feature:", withNewPassword(tasks.enableFeature)],
  };
}

export function* carryOut(services: BootServices, disk: OpalDisk, request: OpalRequest, keepUserData: boolean): Flow {
  const { drive } = disk.port;
  const [title, dialogue] = dialogues(keepUserData)[request];
  const secret = request === "psid-revert" ? "Psid" : "password";
  const keeps = request === "admin-revert" && (keepUserData || !disk.canRemoveData);
  services.emit({ type: "request-started", drive, request, erases: /erase|revert/.test(request) && !keeps });
  const done = yield* retry(services, {
    drive,
    secret,
    tries: TRIES,
    onEscape: "skip",
    onLimit: "skip",
    limitMessage: `Opal ${secret} retry count exceeds the limit.`,
    attempt: () => dialogue(new Questions(services, disk, title), disk),
  });
  services.emit({ type: "request-ended", drive, request, done });
}

/** The HDD password popups of POST. */

import { equalBytes, isZero } from "../../efi/bytes.ts";
import { type Flow, type MaybeFlow, settle } from "../../efi/flow.ts";
import { onUsKeyboard } from "../../hii/keyboard.ts";
import { encodePassword } from "../../platform/password-encodings.ts";
import type { CardUnlock } from "../card-unlock/driver.ts";
import { askSecret } from "../prompts/ask-secret.ts";
import { CONFIRM_PASSWORD, INVALID_PASSWORD, NEW_PASSWORD, NOT_THE_SAME } from "../prompts/labels.ts";
import { type Attempt, retry, SILENT_FAILURE } from "../prompts/retry.ts";
import type { BootServices } from "../services.ts";
import type { Disk } from "./disk.ts";
import { checkHash, type HddRequest, saveHash } from "./records.ts";

const TRIES = 5;
const MASTER_IDENTIFIER = 1;

/** What a drive reports until somebody gives it a master password. */
const FACTORY_IDENTIFIER = 0xfffe;

interface Answer {
  readonly password: Uint8Array;
  readonly typedLength: number;
}

function* askPassword(services: BootServices, disk: Disk, lines: string[], takes?: number): Flow<Answer | undefined> {
  const { drive } = disk.port;
  const encoding = services.pc.passwordEncoding;
  const typed = yield* askSecret(services.console, lines, { for: "password", drive }, takes);
  if (typed === undefined) return undefined;
  // A scan code names a key, whatever the layout makes of it.
  const keys = encoding.startsWith("scancodes") ? onUsKeyboard(services.hii.keyboard, typed) : typed;
  const password = encodePassword(encoding, keys, disk.label);
  if (typed && encoding !== "ascii")
    services.emit({ type: "password-encoded", drive, encoding, typed, sent: password });
  return { password, typedLength: typed.length };
}

function accepts({ variables, random, emit }: BootServices, disk: Disk, password: Uint8Array): boolean {
  if (disk.security.frozen) {
    const result = checkHash(variables, disk.port, password);
    emit({ type: "hash-checked", drive: disk.port.drive, result });
    return result === "match";
  }
  if (!disk.device.unlock({ password })) return false;
  saveHash(variables, random, disk.port, password);
  return true;
}

/** Asked at every boot while security is enabled, even of an unlocked drive: a resume will need the password. */
export function* unlock(services: BootServices, disk: Disk, cards: CardUnlock): Flow {
  const { drive } = disk.port;
  services.emit({ type: "unlock-started", drive });
  const opensWith = (password: Uint8Array): boolean => {
    if (isZero(password) || !accepts(services, disk, password)) return false;
    disk.password = password;
    disk.refresh();
    return true;
  };
  const done =
    (yield* cards.unlock(disk.port, opensWith)) ||
    (yield* retry(services, {
      drive,
      tries: TRIES,
      // Skipping an unlocked drive would be a way round its password.
      onEscape: disk.security.locked ? "skip" : "shutdown",
      onLimit: "shutdown",
      limitMessage: "Hdd password retry count is expired. Please shutdown the machine.",
      hidesLastFailure: true,
      *attempt(): Flow<Attempt> {
        const answer = yield* askPassword(services, disk, [`Unlock: ${disk.title}`]);
        if (!answer) return "escaped";
        if (!opensWith(answer.password)) return { failed: INVALID_PASSWORD };
        disk.typedLength = answer.typedLength;
        return "done";
      },
    }));
  services.emit({ type: "unlock-ended", drive, done });
}

/** At Maximum a master password cannot remove the user's, so the level is lowered for as long as it takes. */
function* removeByMaster(services: BootServices, disk: Disk, password: Uint8Array): Flow<boolean> {
  const { device, security, port, title } = disk;
  services.emit({ type: "pc-differs", drive: port.drive, what: "removal-needs-master" });
  const lines = [`Remove User Pwd: ${title}`, "Please type in the master password"];
  const master = yield* askPassword(services, disk, lines, services.pc.changeDialogLength);
  if (!master) return false;
  if (security.maximum) device.setPassword({ password });
  const removed = device.disablePassword({ password: master.password, master: true });
  if (!removed && security.maximum) device.setPassword({ password, maximum: true });
  return removed;
}

function* removePassword(services: BootServices, disk: Disk): Flow<boolean> {
  const { device, password, security } = disk;
  if (!password) return false;
  const needsMaster = services.pc.removalNeedsMaster && security.masterIdentifier !== FACTORY_IDENTIFIER;
  return needsMaster ? yield* removeByMaster(services, disk, password) : device.disablePassword({ password });
}

interface PasswordChange {
  readonly title: string;
  readonly failure: string;
  apply(services: BootServices, disk: Disk, password: Uint8Array): MaybeFlow<boolean>;
}

const CHANGES: Readonly<Record<HddRequest, PasswordChange>> = {
  "set-user-password": {
    title: "Set User Pwd:",
    failure: "Set/Disable User Pwd failed or invalid password.",
    *apply(services: BootServices, disk: Disk, typed: Uint8Array): Flow<boolean> {
      const { variables, random, pc, emit } = services;
      // The dialog has no room for the present password, and so cannot prove that the user knows it.
      if (disk.typedLength > pc.changeDialogLength) {
        emit({ type: "pc-differs", drive: disk.port.drive, what: "password-too-long" });
        return false;
      }
      const password = isZero(typed) ? undefined : typed;
      const done = password
        ? disk.device.setPassword({ password, maximum: true })
        : yield* removePassword(services, disk);
      if (!done) return false;
      disk.password = password;
      saveHash(variables, random, disk.port, password);
      disk.refresh();
      return true;
    },
  },
  "set-master-password": {
    title: "Set Master Pwd:",
    failure: "Set Master Pwd failed or invalid password.",
    apply: (_, { device }, password) =>
      !isZero(password) &&
      device.setPassword({ password, master: true, maximum: true, masterIdentifier: MASTER_IDENTIFIER }),
  },
};

export function* carryOut(services: BootServices, disk: Disk, request: HddRequest): Flow {
  const { drive } = disk.port;
  const { frozen, locked, supported } = disk.security;
  if (frozen || locked || !supported) {
    const reason = locked ? "locked" : "unsupported";
    return services.emit({ type: "request-dropped", drive, request, reason: frozen ? "frozen" : reason });
  }
  const change = CHANGES[request];
  const title = `${change.title} ${disk.title}`;
  services.emit({ type: "request-started", drive, request });
  const done = yield* retry(services, {
    drive,
    tries: TRIES,
    onEscape: "skip",
    onLimit: "skip",
    limitMessage: "Hdd password retry count is expired.",
    *attempt(): Flow<Attempt> {
      const takes = services.pc.changeDialogLength;
      const first = yield* askPassword(services, disk, [title, NEW_PASSWORD], takes);
      if (!first) return "escaped";
      const again = yield* askPassword(services, disk, [title, CONFIRM_PASSWORD], takes);
      if (!again) return SILENT_FAILURE;
      if (!equalBytes(first.password, again.password)) return { failed: NOT_THE_SAME };
      return (yield* settle(change.apply(services, disk, first.password))) ? "done" : { failed: change.failure };
    },
  });
  services.emit({ type: "request-ended", drive, request, done });
}

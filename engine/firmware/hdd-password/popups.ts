/** The HDD password popups of POST. */
import { ascii, equalBytes, isZero, padded } from "../../efi/bytes.ts";
import type { Flow } from "../../efi/flow.ts";
import { ATA_PASSWORD_SIZE } from "../../protocols/ata/commands.ts";
import { askSecret } from "../prompts/ask-secret.ts";
import { CONFIRM_PASSWORD, INVALID_PASSWORD, NEW_PASSWORD, NOT_THE_SAME } from "../prompts/labels.ts";
import { type Attempt, retry, SILENT_FAILURE } from "../prompts/retry.ts";
import type { BootServices } from "../services.ts";
import type { Disk } from "./disk.ts";
import { checkHash, type HddRequest, saveHash } from "./records.ts";

const TRIES = 5;
const MASTER_IDENTIFIER = 1;

function* askPassword({ console }: BootServices, disk: Disk, ...lines: string[]): Flow<Uint8Array | undefined> {
  const typed = yield* askSecret(console, lines, { for: "password", drive: disk.port.drive });
  return typed === undefined ? undefined : padded(ascii(typed), ATA_PASSWORD_SIZE);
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
export function* unlock(services: BootServices, disk: Disk): Flow {
  const { drive } = disk.port;
  services.emit({ type: "unlock-started", drive });
  const done = yield* retry(services, {
    drive,
    tries: TRIES,
    // Skipping an unlocked drive would be a way round its password.
    onEscape: disk.security.locked ? "skip" : "shutdown",
    onLimit: "shutdown",
    limitMessage: "Hdd password retry count is expired. Please shutdown the machine.",
    hidesLastFailure: true,
    *attempt(): Flow<Attempt> {
      const password = yield* askPassword(services, disk, `Unlock: ${disk.title}`);
      if (!password) return "escaped";
      if (isZero(password) || !accepts(services, disk, password)) return { failed: INVALID_PASSWORD };
      disk.password = password;
      disk.refresh();
      return "done";
    },
  });
  services.emit({ type: "unlock-ended", drive, done });
}

interface PasswordChange {
  readonly title: string;
  readonly failure: string;
  apply(services: BootServices, disk: Disk, password: Uint8Array): boolean;
}

const CHANGES: Readonly<Record<HddRequest, PasswordChange>> = {
  "set-user-password": {
    title: "Set User Pwd:",
    failure: "Set/Disable User Pwd failed or invalid password.",
    apply({ variables, random }: BootServices, disk: Disk, typed: Uint8Array): boolean {
      const { device, password: old } = disk;
      const password = isZero(typed) ? undefined : typed;
      const done = password
        ? device.setPassword({ password, maximum: true })
        : old && device.disablePassword({ password: old });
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
    const reason = frozen ? "frozen" : locked ? "locked" : "unsupported";
    return services.emit({ type: "request-dropped", drive, request, reason });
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
      const password = yield* askPassword(services, disk, title, NEW_PASSWORD);
      if (!password) return "escaped";
      const again = yield* askPassword(services, disk, title, CONFIRM_PASSWORD);
      if (!again) return SILENT_FAILURE;
      if (!equalBytes(password, again)) return { failed: NOT_THE_SAME };
      return change.apply(services, disk, password) ? "done" : { failed: change.failure };
    },
  });
  services.emit({ type: "request-ended", drive, request, done });
}

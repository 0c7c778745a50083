import { ADMIN_PASSWORD_VARIABLE } from "../firmware/admin-password/vault.ts";
import { type PendingRequest, pendingRequests, type ResumeEntry, resumeEntries } from "../firmware/inspect.ts";
import type { KeyboardName } from "../hii/keyboard.ts";
import type { Board } from "../platform/board.ts";
import { contentOf } from "../platform/flash/flash-store.ts";
import type { LockBoxEntry } from "../platform/lockbox.ts";
import { sameVariable, type Variable } from "../platform/variables.ts";
import type { Bays, DriveState } from "./bays.ts";
import type { Phase } from "./events.ts";
import type { Hardware, Session } from "./session.ts";

/** The machine as no real one can be seen: from the inside. */
export interface MachineState {
  readonly phase: Phase;
  readonly keyboard: KeyboardName;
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

export function lookInside(
  phase: Phase,
  keyboard: KeyboardName,
  hardware: Hardware,
  bays: Bays,
  session?: Session,
): MachineState {
  const ports = bays.ports();
  const variables = contentOf(hardware.flash).variables.map(({ name, guid, attributes, data }) => ({
    name,
    guid,
    attributes,
    data,
  }));
  const lockBox = session?.lockBox.inspect() ?? [];
  return {
    phase,
    keyboard,
    board: { ...hardware.board },
    drives: bays.states(phase !== "off" && phase !== "sleep"),
    variables,
    setupPassword: variables.some((variable) => sameVariable(variable, ADMIN_PASSWORD_VARIABLE)),
    requests: pendingRequests(variables, ports),
    lockBox,
    resume: resumeEntries(lockBox, ports),
  };
}

import type { Emit } from "../efi/flow.ts";
import type { Guid } from "../efi/guid.ts";
import type { Failure, Status } from "../efi/status.ts";

export interface LockBoxEntry {
  readonly guid: Guid;
  readonly data: Uint8Array;
  readonly restoreInS3Only: boolean;
}

export interface LockBoxEvent {
  readonly type: "lockbox";
  readonly action: "save" | "update" | "restore";
  readonly guid: Guid;
  readonly status: Status;
  /** What was written or read, if anything was. */
  readonly data?: Uint8Array;
}

/** Management-mode memory that carries secrets from POST to resume. It is RAM: it survives sleep and nothing more. */
export class LockBox {
  readonly #entries = new Map<Guid, LockBoxEntry>();
  #sealed = false;
  #resuming = false;

  constructor(private readonly emit: Emit<LockBoxEvent>) {}

  save(entry: LockBoxEntry): Status {
    return this.#write("save", entry, this.#entries.has(entry.guid) ? "ALREADY_STARTED" : undefined);
  }

  update(guid: Guid, data: Uint8Array): Status {
    const entry = this.#entries.get(guid);
    return this.#write("update", { restoreInS3Only: true, ...entry, guid, data }, entry ? undefined : "NOT_FOUND");
  }

  restore(guid: Guid): Uint8Array | Failure {
    const entry = this.#entries.get(guid);
    if (!entry) return "NOT_FOUND";
    if (entry.restoreInS3Only && this.#sealed && !this.#resuming) {
      this.emit({ type: "lockbox", action: "restore", guid, status: "ACCESS_DENIED" });
      return "ACCESS_DENIED";
    }
    this.emit({ type: "lockbox", action: "restore", guid, status: "SUCCESS", data: entry.data });
    return entry.data.slice();
  }

  /** From the end of DXE nothing more is written, and S3-only entries open only during a resume. */
  seal(): void {
    this.#sealed = true;
  }

  duringResume(resume: () => void): void {
    this.#resuming = true;
    try {
      resume();
    } finally {
      this.#resuming = false;
    }
  }

  /** For those who watch the machine from outside. No code in the machine calls it. */
  inspect(): LockBoxEntry[] {
    return [...this.#entries.values()];
  }

  #write(action: "save" | "update", entry: LockBoxEntry, refusal: Failure | undefined): Status {
    const status = this.#sealed ? "ACCESS_DENIED" : (refusal ?? "SUCCESS");
    const data = entry.data.slice();
    if (status === "SUCCESS") this.#entries.set(entry.guid, { ...entry, data });
    this.emit({ type: "lockbox", action, guid: entry.guid, status, data });
    return status;
  }
}

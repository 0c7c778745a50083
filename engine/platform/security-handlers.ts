/** The handlers that a file must pass before the firmware uses it. There are two tables of them. */
import type { DevicePath } from "../efi/device-path.ts";
import type { Status } from "../efi/status.ts";

export type Operation = "verify" | "defer" | "measure";

/** For the first table, which judges what is not an image: here, a firmware update. */
export interface Subject {
  readonly path: DevicePath;
  readonly source: "flash" | "fixed" | "removable";
}

/** For the second table. */
export interface Image extends Subject {
  readonly bytes: Uint8Array;
  /** The boot manager is loading it as a boot option. */
  readonly bootPolicy: boolean;
}

export interface Handler<Judged extends Subject> {
  readonly name: string;
  readonly operation: Operation;
  /** SECURITY_VIOLATION means not now, or not for this user. ACCESS_DENIED means never. */
  judge(judged: Judged): Status;
}

export interface Opinion {
  readonly handler: string;
  readonly status: Status;
}

const EVERY_OPERATION: readonly Operation[] = ["verify", "defer", "measure"];

class HandlerTable<Judged extends Subject> {
  readonly #handlers: Handler<Judged>[] = [];

  /** Nothing may come after measurement, or the log would hold files that were never used. */
  register(handler: Handler<Judged>): Status {
    if (this.#handlers.some(({ operation }) => operation === "measure")) return "INVALID_PARAMETER";
    this.#handlers.push(handler);
    return "SUCCESS";
  }

  /** Those whose operation is in the mask, in the order of registration, up to the first that refuses. */
  run(judged: Judged, mask: readonly Operation[] = EVERY_OPERATION): Opinion[] {
    const opinions: Opinion[] = [];
    for (const { name, judge } of this.#handlers.filter(({ operation }) => mask.includes(operation))) {
      const status = judge(judged);
      opinions.push({ handler: name, status });
      if (status !== "SUCCESS") break;
    }
    return opinions;
  }
}

export class SecurityHandlers {
  readonly files = new HandlerTable<Subject>();
  readonly images = new HandlerTable<Image>();
}

export function verdictOf(opinions: readonly Opinion[]): Opinion {
  return opinions.at(-1) ?? { handler: "", status: "SUCCESS" };
}

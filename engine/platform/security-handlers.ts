/** The handlers that every image must pass before it may start. */
import type { DevicePath } from "../efi/device-path.ts";
import type { Status } from "../efi/status.ts";

export interface Image {
  readonly path: DevicePath;
  readonly bytes: Uint8Array;
  readonly source: "flash" | "fixed" | "removable";
}

export interface Handler {
  readonly name: string;
  readonly operation: "verify" | "defer" | "measure";
  /** SECURITY_VIOLATION means not now, or not for this user. ACCESS_DENIED means never. */
  judge(image: Image): Status;
}

export interface Opinion {
  readonly handler: string;
  readonly status: Status;
}

export class SecurityHandlers {
  readonly #handlers: Handler[] = [];

  /** Nothing may come after measurement, or the log would hold images that never ran. */
  register(handler: Handler): Status {
    if (this.#handlers.some(({ operation }) => operation === "measure")) return "INVALID_PARAMETER";
    this.#handlers.push(handler);
    return "SUCCESS";
  }

  /** In the order of registration, up to the first that refuses. */
  run(image: Image): Opinion[] {
    const opinions: Opinion[] = [];
    for (const { name, judge } of this.#handlers) {
      const status = judge(image);
      opinions.push({ handler: name, status });
      if (status !== "SUCCESS") break;
    }
    return opinions;
  }
}

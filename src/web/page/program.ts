/** The worker in which the program runs, as the page sees it. */
import type { Start, ToPage, ToWorker } from "../messages.ts";
import { byId, notify } from "./dom.ts";

export function reportFailure(reason: string): void {
  notify(`postlock has stopped because of a fault of its own: ${reason}. Reload the page to go on.`);
}

export class Program {
  readonly #worker: Worker;
  readonly #channel = new MessageChannel();

  /** It begins to load at once, and then waits for its start. */
  constructor() {
    const source = new Blob([byId("program").textContent ?? ""], { type: "text/javascript" });
    this.#worker = new Worker(URL.createObjectURL(source));
    this.#worker.addEventListener("error", ({ message }) => reportFailure(message ?? "this browser cannot run it"));
  }

  start(start: Start, listener: (event: MessageEvent<ToPage>) => void): void {
    this.#worker.addEventListener("message", listener);
    this.#worker.postMessage(start, [this.#channel.port2]);
  }

  post(message: ToWorker): void {
    this.#channel.port1.postMessage(message);
  }

  stop(): void {
    this.#worker.terminate();
  }
}

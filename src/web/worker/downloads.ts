/** What can be downloaded just now. The page shows a button for each. */

import type { Takeaway } from "../../../components/host.ts";
import { Signal } from "../../../engine/efi/signal.ts";
import type { History } from "../../../engine/training/history.ts";
import type { TextStore } from "../../files/kept-json.ts";
import type { Download } from "../messages.ts";
import { post } from "./post.ts";

interface Offer {
  readonly name: string;
  content(): Promise<string | Uint8Array>;
}

const MACHINE = "machine.json";

async function machineFile({ machine }: History): Promise<string | Uint8Array> {
  return (await import("../../files/saved-machine.ts")).encodeSavedMachine(machine, MACHINE);
}

async function recordingFile(opening: readonly string[], history: History): Promise<string> {
  return (await import("../../../engine/training/script/recording.ts")).recordingOf(opening, history);
}

export class Downloads {
  /** Sounds when a machine leaves the screen. */
  readonly withdrawn = new Signal<History>();
  #takeaway: Takeaway | undefined;
  #result: TextStore | undefined;

  get unsaved(): boolean {
    return this.#takeaway?.unsaved ?? false;
  }

  offerMachine(takeaway: Takeaway | undefined): void {
    if (this.#takeaway) this.withdrawn.emit(this.#takeaway.history);
    this.#takeaway = takeaway;
    this.#announce();
  }

  offerResult(result: TextStore | undefined): void {
    this.#result = result;
    this.#announce();
  }

  /** Throws an InputError for a machine that could not be opened again. */
  async send(what: Download): Promise<void> {
    const offer = this.#offers().get(what);
    if (offer) post({ type: "file", name: offer.name, content: await offer.content() });
  }

  #offers(): Map<Download, Offer> {
    const offers = new Map<Download, Offer>();
    const [result, { history, asMachine, opening } = {}] = [this.#result, this.#takeaway];
    if (history && asMachine) offers.set("machine", { name: MACHINE, content: () => machineFile(history) });
    if (history && opening)
      offers.set("recording", { name: "recording.steps", content: () => recordingFile(opening, history) });
    if (result) offers.set("result", { name: result.path, content: async () => result.read() ?? "" });
    return offers;
  }

  #announce(): void {
    post({ type: "offers", downloads: [...this.#offers().keys()], unsaved: this.unsaved });
  }
}

/** Loads and starts boot options. */

import { leadsThrough, nodeText, pathNodes, pathText } from "../../efi/device-path.ts";
import { type Flow, readOneOf } from "../../efi/flow.ts";
import { PeImage } from "../../efi/pe.ts";
import { postScreen } from "../../efi/post-screen.ts";
import { type Status, StatusError, statusText } from "../../efi/status.ts";
import { COLUMNS } from "../../efi/view.ts";
import { openByDevicePath } from "../../platform/files/open-path.ts";
import { isFirmwareShell } from "../../platform/fv/releases.ts";
import { verdictOf } from "../../platform/security-handlers.ts";
import type { DeferredImage } from "../image-policy/handlers.ts";

import type { BootServices, Driver } from "../services.ts";
import { installMaintenance } from "./maintenance.ts";
import { installBootMenu } from "./menu.ts";
import { type BootOption, BootOptions, optionVariable } from "./options.ts";

/** An image that has passed every handler. */
export interface LoadedImage {
  /** What it calls itself. */
  readonly name: string;
  /** postlock executes no code: it runs its own shell for that image, and the rescue OS for every other. */
  readonly runs: "shell" | "os";
  /** Absent for one in flash. */
  readonly drive?: string;
}

export class BootManager implements Driver {
  readonly options: BootOptions;
  #choice: BootOption | undefined;

  constructor(
    private readonly services: BootServices,
    deferred: () => readonly DeferredImage[],
  ) {
    this.options = new BootOptions(services.variables);
    installBootMenu(services, this.options, deferred, (option) => {
      this.#choice = option;
    });
    installMaintenance(services, this.options);
  }

  /** A first option on removable media is fetched at once, and so comes before the handlers with nobody identified. */
  afterDxe(): void {
    const ports = this.services.ports();
    this.options.refresh(ports, this.services.codeFlash);
    const first = this.options.list().find(({ active }) => active);
    if (first && ports.some(({ usb, path }) => usb && leadsThrough(path, first.path))) this.#load(first, true);
  }

  /** What was chosen in the Boot Manager since this was last asked. */
  takeChoice(): BootOption | undefined {
    const choice = this.#choice;
    this.#choice = undefined;
    return choice;
  }

  load(option: BootOption): LoadedImage | Status {
    const loaded = this.#load(option);
    if (typeof loaded !== "string")
      this.services.emit({
        type: "option-started",
        option: option.description,
        image: loaded.name,
        runs: loaded.runs,
        drive: loaded.drive,
      });
    return loaded;
  }

  /** Where a real PC would flash a line and go on, this one waits for a key. */
  *showFailure(option: BootOption, status: Status): Flow {
    const { console } = this.services;
    const path = pathText(option.path).match(new RegExp(`.{1,${COLUMNS - 4}}`, "g")) ?? [];
    const lines = [
      `Failed to load ${optionVariable(option.number).name} "${option.description}" from`,
      ...path.slice(0, 8),
      "",
      statusText(status),
      "",
      "Press Enter to go on.",
    ];
    console.draw(
      postScreen(
        lines.map((text, i) => ({ x: 2, y: 1 + i, text })),
        ["Enter"],
      ),
    );
    yield* readOneOf("Enter");
    console.clear();
  }

  #load({ description: option, path: wanted }: BootOption, early = false): LoadedImage | Status {
    const { handlers, emit } = this.services;
    const opened = openByDevicePath(this.services, wanted);
    if (!("read" in opened)) {
      const { path, ...failure } = opened;
      emit({ type: "option-failed", option, nodes: pathNodes(path).map(nodeText), ...failure });
      return failure.status;
    }
    const { path, read, port } = opened;
    const bytes = StatusError.caught(read);
    if (typeof bytes === "string") return bytes;
    const medium = port?.usb ? "removable" : "fixed";
    const source = port ? medium : "flash";
    // An image that is only fetched ahead has not been started, and so must not be measured.
    const opinions = handlers.images.run(
      { path, bytes, source, bootPolicy: true },
      early ? ["verify", "defer"] : undefined,
    );
    const { handler, status } = verdictOf(opinions);
    emit({ type: "image-judged", option, path: pathText(path), handler, status, opinions, early });
    if (status !== "SUCCESS") return status;
    return { name: PeImage.of(bytes)?.name ?? "", runs: isFirmwareShell(bytes) ? "shell" : "os", drive: port?.drive };
  }
}

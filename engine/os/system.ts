/** The rescue OS. It lives in RAM, so it starts whatever state the drives are in. */
import type { Console } from "../efi/console.ts";
import type { Pbkdf2 } from "../efi/crypto.ts";
import { type Emit, type Flow, resetSystem, suspend } from "../efi/flow.ts";
import type { Random } from "../efi/random.ts";
import { LineEditor, type ShellEvent } from "../efi/terminal/line-editor.ts";
import { Tty } from "../efi/terminal/tty.ts";
import type { Port } from "../platform/ports.ts";
import type { Variables } from "../platform/variables.ts";
import { Kernel, VOLUME_WORDS } from "./kernel.ts";
import { completions } from "./shell/complete.ts";
import { Job } from "./shell/execute.ts";
import { Vfs } from "./vfs.ts";

export interface OsServices {
  readonly console: Console;
  readonly variables: Variables;
  readonly random: Random;
  readonly pbkdf2: Pbkdf2;
  ports(): readonly Port[];
  readonly emit: Emit<ShellEvent>;
}

export class OperatingSystem {
  readonly #kernel: Kernel;
  readonly #files: Vfs;
  readonly #tty: Tty;
  readonly #editor: LineEditor;
  #atPrompt = false;

  constructor(private readonly services: OsServices) {
    this.#kernel = new Kernel(services.ports);
    this.#files = new Vfs(this.#kernel, services.variables);
    this.#tty = new Tty(services.console);
    this.#editor = new LineEditor(this.#tty, (before) => completions(this.#files, before));
  }

  /** `loader` is the name of an image on a drive, if one was started in its place. */
  *run(loader?: string): Flow<never> {
    const { random, pbkdf2, emit } = this.services;
    if (loader !== undefined) this.#tty.write(`Started "${loader}". The rescue OS stands in for its OS.\n`);
    this.#announce('postlock rescue OS. Type "help" for the commands.');
    for (let status = 0; ; ) {
      this.#atPrompt = true;
      const command = yield* this.#editor.read(`rescue:/${this.#files.cwd.join("/")}# `);
      this.#atPrompt = false;
      if (command.trim() === "") continue;
      const job = new Job({ kernel: this.#kernel, files: this.#files, random, pbkdf2 }, this.#tty, status);
      yield* job.run(command);
      status = job.status;
      emit({ type: "shell-command", command, output: job.output, exit: status });
      if (job.power) yield* job.power === "sleep" ? suspend() : resetSystem(job.power);
    }
  }

  wake(): void {
    this.#kernel.note("PM: suspend exit");
    this.#announce("Awake again.");
  }

  /** A drive was plugged in or pulled out. */
  drivesChanged(): void {
    this.#announce("The drives have changed.");
  }

  #announce(headline: string): void {
    const kernel = this.#kernel;
    kernel.rescan();
    const lines = kernel.disks.map((disk) => {
      const { state } = kernel.volume(disk);
      const words =
        state === "mounted"
          ? `readable, at /mnt/${disk.name}`
          : state === "unreadable"
            ? "locked: it refuses to be read"
            : VOLUME_WORDS[state];
      return `  ${`/dev/${disk.name}`.padEnd(13)} ${disk.info.model.padEnd(18)} ${words}`;
    });
    this.#tty.endLine();
    this.#tty.write([headline, ...lines, ""].join("\n"));
    if (this.#atPrompt) this.#editor.paint();
  }
}

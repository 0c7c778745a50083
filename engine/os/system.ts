/** The rescue OS. It lives in RAM, so it starts whatever state the drives are in. */
import type { Console } from "../efi/console.ts";
import type { Emit, Flow } from "../efi/flow.ts";
import { LineEditor, type ShellEvent } from "../efi/terminal/line-editor.ts";
import { Tty } from "../efi/terminal/tty.ts";
import type { Port } from "../platform/ports.ts";
import { PRE_BOOT_LOADER } from "../platform/pre-boot-image.ts";
import { kernelFiles } from "./files/kernel-files.ts";
import { Mounts } from "./files/mounts.ts";
import { HOME, Vfs } from "./files/vfs.ts";
import { Kernel, VOLUME_WORDS } from "./kernel.ts";
import type { Power } from "./power.ts";
import type { Environment } from "./process.ts";
import { completions } from "./shell/complete.ts";
import { Shell } from "./shell/shell.ts";
import { Terminal } from "./terminal.ts";

export interface OsServices extends Pick<Environment, "variables" | "random" | "pbkdf2" | "pc"> {
  readonly console: Console;
  ports(): readonly Port[];
  readonly emit: Emit<ShellEvent>;
}

export class OperatingSystem {
  readonly #kernel: Kernel;
  readonly #files: Vfs;
  readonly #terminal: Terminal;
  readonly #editor: LineEditor;
  readonly #shell: Shell;

  constructor(private readonly services: OsServices) {
    const { variables, random, pbkdf2, pc } = services;
    const kernel = new Kernel(services.ports);
    const files = new Vfs(new Mounts(kernel), () => kernelFiles(kernel, variables, random));
    const tty = new Tty(services.console);
    const editor = new LineEditor(tty, (before) => completions(files, before));
    const shellVariables = new Map(
      Object.entries({ HOME, USER: "root", SHELL: "/bin/bash", PATH: "/usr/sbin:/usr/bin" }),
    );
    this.#kernel = kernel;
    this.#files = files;
    this.#editor = editor;
    this.#terminal = new Terminal(tty, kernel);
    this.#shell = new Shell({ kernel, files, variables, random, pbkdf2, pc, shellVariables, editor }, this.#terminal);
  }

  get power(): Power {
    return this.#kernel.power;
  }

  /** `loader` is the name of an image on a drive, if one was started in its place. */
  *run(loader?: string): Flow<never> {
    if (loader === PRE_BOOT_LOADER) {
      this.#kernel.rescan();
      yield* this.#runLine("linuxpba");
    } else if (loader !== undefined) this.#terminal.say(`Started "${loader}". The rescue OS stands in for its OS.\n`);
    this.#announce('postlock rescue OS. Type "help" for the commands.');
    for (;;) {
      this.#terminal.repaint = () => this.#editor.paint();
      const command = yield* this.#editor.read(`rescue:${this.#files.cwd}# `);
      if (command.trim() !== "") yield* this.#runLine(command);
    }
  }

  wake(): void {
    this.power.woke();
    this.#kernel.note("PM: suspend exit");
    for (const disk of this.#kernel.disks) this.#kernel.savedUnlocks.replay(disk);
    this.#announce("Awake again.");
  }

  /** A drive was plugged in or pulled out. */
  drivesChanged(): void {
    this.#announce("The drives have changed.");
  }

  *#runLine(command: string): Flow {
    const terminal = this.#terminal;
    terminal.output = "";
    const exit = yield* this.#shell.runTyped(command);
    this.services.emit({ type: "shell-command", command, output: terminal.output, exit });
    yield* this.power.carryOut();
  }

  #announce(headline: string): void {
    const kernel = this.#kernel;
    kernel.rescan();
    const lines = kernel.disks.map((disk) => {
      const { state } = kernel.volume(disk);
      const words = {
        ...VOLUME_WORDS,
        mounted: `readable, at /mnt/${disk.name}`,
        unreadable: "locked: it refuses to be read",
      }[state];
      return `  ${`/dev/${disk.name}`.padEnd(13)} ${disk.info.model.padEnd(18)} ${words}`;
    });
    const { tty, repaint } = this.#terminal;
    tty.endLine();
    tty.write([headline, ...lines, ""].join("\n"));
    repaint();
  }
}

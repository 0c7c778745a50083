/** The firmware's own shell, which works before any OS. */

import { type Flow, readOneOf, resetSystem, settle } from "../../efi/flow.ts";
import { type Failure, StatusError, statusText } from "../../efi/status.ts";
import { didYouMean } from "../../efi/suggest.ts";
import { NO_SUCH_COMMAND } from "../../efi/terminal/command.ts";
import { LineEditor } from "../../efi/terminal/line-editor.ts";
import { Tty } from "../../efi/terminal/tty.ts";
import { linesOf, writeLines } from "../../platform/files/lines.ts";
import type { BootServices } from "../services.ts";
import type { ShellCommands } from "./command.ts";
import { openOutput, parseLine } from "./command-line.ts";
import { FILE_COMMANDS } from "./file-commands.ts";
import { FLASH_COMMANDS } from "./flash-commands.ts";
import { HII_COMMANDS } from "./hii-commands.ts";
import { Names } from "./names.ts";
import { STATE_COMMANDS } from "./state-commands.ts";

export const COMMANDS: ShellCommands = { ...FILE_COMMANDS, ...STATE_COMMANDS, ...FLASH_COMMANDS, ...HII_COMMANDS };

const HELP = [
  ...Object.values(COMMANDS),
  { usage: "NAME.nsh", summary: "Runs the commands in that file" },
  { usage: "COMMAND > FILE", summary: "Writes the output to a file; >> adds, and >a is ASCII" },
  { usage: "cls, reset, exit", summary: "Clear the screen, restart, leave the shell" },
].map(({ usage, summary }) => `${usage.padEnd(24)}${summary}`);
const WORDS = [...Object.keys(COMMANDS), "help", "cls", "reset", "exit"];

const STARTUP_PLACES = ["startup.nsh", "EFI\\BOOT\\startup.nsh"];

/** For one typed line, over all the scripts that it starts. That also ends a script that runs itself. */
const MAX_SCRIPT_LINES = 200;

const ADVICE: Partial<Record<Failure, string>> = { NO_MAPPING: ". Choose a device first, such as fs0:" };

function completions(before: string, names: Names): string[] {
  const word = before.slice(before.lastIndexOf(" ") + 1);
  const folder = /^.*[\\/:]/.exec(word)?.[0] ?? "";
  const entries = StatusError.caught(() => [...names.open(folder || ".").file.entries()]);
  const candidates = [
    ...(before === word ? WORDS.map((each) => `${each} `) : []),
    ...names.mappings.map(({ name }) => name),
    ...(typeof entries === "string" || before === word
      ? []
      : entries.map(({ name, directory }) => folder + name + (directory ? "\\" : " "))),
  ];
  return candidates.filter((each) => each.toLowerCase().startsWith(word.toLowerCase()));
}

class Shell {
  readonly #tty: Tty;
  readonly #names: Names;
  #output = "";
  #linesLeft = MAX_SCRIPT_LINES;
  /** What `reset` or `exit` has asked for. Nothing runs after that. */
  #ending: "reset" | "power-off" | "exit" | undefined;

  constructor(private readonly services: BootServices) {
    this.#tty = new Tty(services.console);
    this.#names = new Names(services);
  }

  get #prompt(): string {
    const { cwd } = this.#names;
    return cwd ? `${cwd.device}\\${cwd.directory.path.join("\\")}> ` : "Shell> ";
  }

  *run(bootedFrom?: string): Flow {
    const editor = new LineEditor(this.#tty, (before) => completions(before, this.#names));
    this.#show(['postlock firmware shell. Type "help" for the commands.']);
    yield* this.#execute("map");
    yield* this.#startUp(bootedFrom);
    while (!this.#ending) yield* this.#take(yield* editor.read(this.#prompt));
    if (this.#ending !== "exit") yield* resetSystem(this.#ending);
    this.services.console.clear();
  }

  /** Where a real shell counts five seconds down, this one waits. */
  *#startUp(bootedFrom?: string): Flow {
    const names = this.#names;
    const ownFirst = names.mappings.toSorted((a, b) => Number(b.drive === bootedFrom) - Number(a.drive === bootedFrom));
    const places = ownFirst.flatMap(({ name }) =>
      name.startsWith("fs") ? STARTUP_PLACES.map((place) => name + place) : [],
    );
    const script = places.find((path) => typeof StatusError.caught(() => names.open(path)) !== "string");
    if (!script) return;
    this.#show([`Press ESC to skip ${script}, or Enter to run it.`]);
    if ((yield* readOneOf("Enter", "Esc")) === "Esc") return;
    const { device, file } = names.open(script.replace(/startup.nsh$/, ""));
    names.cwd = { device, directory: file };
    yield* this.#take(script);
  }

  *#take(command: string): Flow {
    if (command.trim() === "") return;
    [this.#output, this.#linesLeft] = ["", MAX_SCRIPT_LINES];
    const exit = yield* this.#execute(command);
    this.services.emit({ type: "shell-command", command, output: this.#output, exit });
  }

  readonly #show = (lines: readonly string[]): void => {
    const text = lines.map((line) => `${line}\n`).join("");
    this.#output += text;
    this.#tty.write(text);
    this.#tty.showProgress("");
  };

  /** Gives the exit status. Errors go to the screen, wherever the output goes. */
  *#execute(line: string, print: (lines: readonly string[]) => void = this.#show): Flow<number> {
    const { words, output } = parseLine(line);
    const [word = "", ...args] = words;
    try {
      const file = output && openOutput(output, this.#names);
      return yield* this.#dispatch(word, args, file ? (lines) => writeLines(file, lines) : print);
    } catch (error) {
      if (!(error instanceof StatusError)) throw error;
      const name = /^\w+:$/.test(word) ? "cd" : word.toLowerCase();
      this.#show([`${name}: ${statusText(error.status)}${ADVICE[error.status] ?? ""}`]);
      return 1;
    }
  }

  *#dispatch(word: string, args: readonly string[], print: (lines: readonly string[]) => void): Flow<number> {
    const name = word.toLowerCase();
    if (/^\w+:$/.test(name)) return yield* this.#dispatch("cd", [name], print);
    if (name.endsWith(".nsh")) return yield* this.#runScript(word, print);
    const command = Object.hasOwn(COMMANDS, name) ? COMMANDS[name] : undefined;
    if (command && (args.length < command.takes[0] || args.length > command.takes[1])) {
      this.#show([`Usage: ${command.usage}`]);
      return 1;
    }
    if (command) {
      const context = { names: this.#names, services: this.services, print: (line: string) => print([line]) };
      print(yield* settle(command.run(args, context)));
    } else if (name === "help") print(HELP);
    else if (name === "cls") this.#tty.clear();
    else if (name === "reset") this.#ending = args[0]?.toLowerCase() === "-s" ? "power-off" : "reset";
    else if (name === "exit") this.#ending = "exit";
    else {
      this.#show([`'${word}' is not a command${didYouMean(name, WORDS)}`]);
      return NO_SUCH_COMMAND;
    }
    return 0;
  }

  /** Each line is shown before it runs, unless it begins with `@` or follows `echo -off`. */
  *#runScript(path: string, print: (lines: readonly string[]) => void): Flow<number> {
    let [exit, echoes] = [0, true];
    for (const written of linesOf(this.#names.read(path))) {
      const line = written.trim().replace(/^@/, "");
      if (this.#ending || line === "" || line.startsWith("#")) continue;
      if (this.#linesLeft-- <= 0) throw new StatusError("OUT_OF_RESOURCES");
      const [, switched] = /^echo\s+-(on|off)$/i.exec(line) ?? [];
      if (echoes && !written.trim().startsWith("@")) this.#show([this.#prompt + line]);
      if (switched) echoes = switched.toLowerCase() === "on";
      else exit = yield* this.#execute(line, print);
    }
    return exit;
  }
}

/** Returns at `exit`. */
export function runShell(services: BootServices, bootedFrom?: string): Flow {
  return new Shell(services).run(bootedFrom);
}

/** The firmware's own shell, which works before any OS. */
import { type Flow, resetSystem } from "../../efi/flow.ts";
import { StatusError, statusText } from "../../efi/status.ts";
import { didYouMean } from "../../efi/suggest.ts";
import { LineEditor, NO_SUCH_COMMAND } from "../../efi/terminal/line-editor.ts";
import { Tty } from "../../efi/terminal/tty.ts";
import type { BootServices } from "../services.ts";
import { COMMANDS } from "./commands.ts";
import { Names } from "./names.ts";

const HELP = [
  ...Object.values(COMMANDS),
  { usage: "cls, reset, exit", summary: "Clear the screen, restart, leave the shell" },
].map(({ usage, summary }) => `${usage.padEnd(22)}${summary}`);
const WORDS = [...Object.keys(COMMANDS), "help", "cls", "reset", "exit"];

/** Backslashes are part of paths here, so only double quotes group. */
function split(line: string): string[] {
  return (line.match(/(?:"[^"]*"?|[^\s"])+/g) ?? []).map((word) => word.replaceAll('"', ""));
}

function execute(
  [word = "", ...args]: readonly string[],
  names: Names,
  services: BootServices,
): { lines: string[]; exit: number } {
  const name = word.toLowerCase();
  if (/^\w+:$/.test(name)) return execute(["cd", name], names, services);
  if (WORDS.includes(name) && !Object.hasOwn(COMMANDS, name)) return { lines: name === "help" ? HELP : [], exit: 0 };
  const command = Object.hasOwn(COMMANDS, name) ? COMMANDS[name] : undefined;
  if (!command) return { lines: [`'${word}' is not a command${didYouMean(name, WORDS)}`], exit: NO_SUCH_COMMAND };
  if (args.length < command.takes[0] || args.length > command.takes[1])
    return { lines: [`Usage: ${command.usage}`], exit: 1 };
  const lines = StatusError.caught(() => command.run(args, names, services));
  if (typeof lines !== "string") return { lines, exit: 0 };
  return {
    lines: [`${name}: ${statusText(lines)}${lines === "NO_MAPPING" ? ". Choose a device first, such as fs0:" : ""}`],
    exit: 1,
  };
}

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

/** Returns at `exit`. */
export function* runShell(services: BootServices): Flow {
  const tty = new Tty(services.console);
  const names = new Names(services);
  const editor = new LineEditor(tty, (before) => completions(before, names));
  const print = (lines: readonly string[]): string => lines.map((line) => `${line}\n`).join("");
  tty.write(
    print(['postlock firmware shell. Type "help" for the commands.', ...execute(["map"], names, services).lines]),
  );
  for (;;) {
    const { cwd } = names;
    const command = yield* editor.read(cwd ? `${cwd.device}\\${cwd.directory.path.join("\\")}> ` : "Shell> ");
    const words = split(command);
    if (words.length === 0) continue;
    const { lines, exit } = execute(words, names, services);
    const output = print(lines);
    tty.write(output);
    services.emit({ type: "shell-command", command, output, exit });
    const name = words[0]?.toLowerCase();
    if (name === "cls") tty.clear();
    if (name === "reset") yield* resetSystem(words[1]?.toLowerCase() === "-s" ? "power-off" : "reset");
    if (name === "exit") return services.console.clear();
  }
}

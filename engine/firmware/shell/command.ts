import type { MaybeFlow } from "../../efi/flow.ts";
import type { Described } from "../../efi/terminal/command.ts";
import type { BootServices } from "../services.ts";
import type { Names } from "./names.ts";

export interface Context {
  readonly names: Names;
  readonly services: BootServices;
  /** For what must be seen before the command has ended. */
  print(line: string): void;
}

export interface ShellCommand extends Described {
  /** The least and the most arguments. */
  readonly takes: readonly [number, number];
  /** Gives the lines that it prints, or throws a StatusError. */
  run(args: readonly string[], context: Context): MaybeFlow<string[]>;
}

export type ShellCommands = Readonly<Record<string, ShellCommand>>;

/** Runs a command line: pipes, redirections and lists. */
import { concat, NO_BYTES, utf8 } from "../../efi/bytes.ts";
import { type Flow, type PowerRequest, settle } from "../../efi/flow.ts";
import { commandNamed } from "../commands/all.ts";
import { at, CommandError, type Process } from "../process.ts";
import { parseLine, type Stage, unquote } from "./parse.ts";
import type { Tty } from "./tty.ts";

export type Environment = Pick<Process, "kernel" | "files" | "random" | "pbkdf2">;

/** One command line, while it runs and afterwards. */
export class Job {
  /** All that reached the screen. */
  output = "";
  power: PowerRequest | undefined;

  constructor(
    private readonly environment: Environment,
    private readonly tty: Tty,
    /** Starts as that of the line before. */
    public status: number,
  ) {}

  *run(line: string): Flow {
    try {
      for (const { after, stages } of parseLine(line)) {
        if (this.power || (after === "&&" && this.status !== 0) || (after === "||" && this.status === 0)) continue;
        let piped = "";
        for (const [i, stage] of stages.entries()) piped = yield* this.#runStage(stage, piped, i === stages.length - 1);
      }
    } catch (error) {
      this.#fail("sh", error);
    }
  }

  /** Returns what goes down the pipe. */
  *#runStage({ words, redirect, errors }: Stage, input: string, last: boolean): Flow<string> {
    const all = words.map((word) => unquote(word, this.status));
    const [name, ...args] = all[0] === "sudo" ? all.slice(1) : all;
    const target = redirect && unquote(redirect.path, this.status);
    let captured = "";
    const write = (text: string): void => {
      if (last && !redirect) this.#show(text);
      else captured += text;
    };
    const writeError =
      errors === "output" ? write : errors === "nowhere" ? () => undefined : (text: string) => this.#show(text);
    const process: Process = {
      ...this.environment,
      args,
      input,
      write,
      print: (...lines) => write(lines.map((line) => `${line}\n`).join("")),
      printError: (line) => writeError(`${line}\n`),
      progress: (line) => this.tty.showProgress(line),
      clearScreen: () => this.tty.clear(),
      requestPower: (request) => {
        this.power = request;
      },
    };
    try {
      this.status = name === undefined ? 0 : ((yield* settle(commandNamed(name).run(process))) ?? 0);
    } catch (error) {
      this.#fail(name ?? "sh", error, writeError);
    }
    if (target === undefined) return captured;
    const { files } = this.environment;
    at(target, () =>
      files.write(
        target,
        concat(redirect?.append && files.stat(target) ? files.read(target) : NO_BYTES, utf8(captured)),
      ),
    );
    return "";
  }

  #fail(who: string, error: unknown, write: (text: string) => void = (text) => this.#show(text)): void {
    if (!(error instanceof CommandError)) throw error;
    write(`${who}: ${error.message}\n`);
    this.status = error.status;
  }

  #show(text: string): void {
    this.output += text;
    this.tty.write(text);
  }
}

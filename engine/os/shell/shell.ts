/** Runs command lines: lists, pipes, loops and the commands in them. */
import { type Flow, settle } from "../../efi/flow.ts";
import { CommandError, Interrupted, isFault, LoopJump } from "../command-error.ts";
import { commandNamed, helpFor } from "../commands/all.ts";
import { asLines, Data } from "../data.ts";
import type { Environment, Process } from "../process.ts";
import type { Terminal } from "../terminal.ts";
import { wantsHelp } from "./calls.ts";
import { expand, expandWhole, type Scope } from "./expand.ts";
import { parseLine, refuseHistoryExpansion } from "./parse.ts";
import { withRedirects } from "./redirect.ts";
import { Collector, Source, type Streams } from "./streams.ts";
import type { Node } from "./syntax.ts";

/** For one typed line. A loop that never waits would otherwise hold the machine for ever. */
const MAX_COMMANDS = 2000;
const MAX_DEPTH = 200;
const INTERRUPTED = 130;

const FIXED_VARIABLES: Readonly<Record<string, string>> = { $: "412", "#": "0", 0: "bash", UID: "0", EUID: "0" };

type Of<Type extends Node["type"]> = Node & { readonly type: Type };

export class Shell {
  #status = 0;
  #commands = 0;
  #depth = 0;

  constructor(
    private readonly environment: Environment,
    private readonly terminal: Terminal,
  ) {}

  /** Returns the exit status. */
  *runTyped(line: string): Flow<number> {
    const { terminal } = this;
    const screen = { write: (data: Data) => terminal.show(data) };
    this.#commands = 0;
    try {
      refuseHistoryExpansion(line);
      yield* this.#run(parseLine(line), { 1: screen, 2: screen });
    } catch (error) {
      if (!(error instanceof CommandError || error instanceof Interrupted || error instanceof LoopJump)) throw error;
      if (error.message) terminal.say(`sh: ${error.message}\n`);
      if (error instanceof CommandError) this.#status = error.status;
      else this.#status = error instanceof Interrupted ? INTERRUPTED : 0;
    }
    return this.#status;
  }

  *#run(node: Node, streams: Streams): Flow<number> {
    const { power } = this.environment.kernel;
    if (power.request === "sleep") yield* power.carryOut();
    if (power.request) return this.#status;
    if (this.#depth >= MAX_DEPTH) throw new Interrupted("the commands are nested too deeply");
    this.#depth++;
    try {
      this.#status = yield* this.#statusOf(node, streams);
    } finally {
      this.#depth--;
    }
    return this.#status;
  }

  *#statusOf(node: Node, streams: Streams): Flow<number> {
    switch (node.type) {
      case "call":
        return yield* this.#call(node, streams);
      case "redirected":
        return yield* this.#reporting(
          "sh",
          streams,
          withRedirects(this.#scope(streams), this.terminal, node.redirects, streams, (to) => this.#run(node.body, to)),
        );
      case "list": {
        let status = 0;
        for (const each of node.nodes) status = yield* this.#run(each, streams);
        return status;
      }
      case "pipeline":
        return yield* this.#pipeline(node.nodes, streams);
      case "&&":
      case "||": {
        const status = yield* this.#run(node.nodes[0], streams);
        return (status === 0) === (node.type === "&&") ? yield* this.#run(node.nodes[1], streams) : status;
      }
      case "subshell":
        return yield* this.#subshell(node.body, streams);
      case "not":
        return Number((yield* this.#run(node.body, streams)) === 0);
      case "time":
        return yield* this.#time(node.body, streams);
      case "if":
        return yield* this.#run((yield* this.#run(node.test, streams)) === 0 ? node.body : node.otherwise, streams);
      case "while":
      case "for":
        return yield* this.#loop(node, streams);
    }
  }

  /** Each stage ends before the next begins. */
  *#pipeline(nodes: readonly Node[], streams: Streams): Flow<number> {
    let { source } = streams;
    for (const [i, node] of nodes.entries()) {
      const pipe = new Collector();
      yield* this.#subshell(node, { ...streams, source, 1: i === nodes.length - 1 ? streams[1] : pipe });
      source = new Source(pipe.data);
    }
    return this.#status;
  }

  /** What it does to the variables and the working folder is undone. */
  *#subshell(node: Node, streams: Streams): Flow<number> {
    const { shellVariables, files } = this.environment;
    const [saved, { cwd }] = [[...shellVariables], files];
    try {
      return yield* this.#run(node, streams);
    } finally {
      shellVariables.clear();
      for (const [name, value] of saved) shellVariables.set(name, value);
      files.cwd = cwd;
    }
  }

  *#time(body: Node, streams: Streams): Flow<number> {
    const { kernel } = this.environment;
    const start = kernel.uptime;
    const status = yield* this.#run(body, streams);
    const seconds = kernel.uptime - start;
    const real = `${Math.floor(seconds / 60)}m${(seconds % 60).toFixed(3)}s`;
    streams[2].write(Data.of(`\nreal\t${real}\nuser\t0m0.000s\nsys\t0m0.000s\n`));
    return status;
  }

  *#loop(node: Of<"for" | "while">, streams: Streams): Flow<number> {
    const { shellVariables, kernel } = this.environment;
    const values = node.type === "for" ? yield* expand(this.#scope(streams), node.words) : [];
    let status = 0;
    while (node.type === "for" ? values.length > 0 : (yield* this.#run(node.test, streams)) === 0) {
      if (kernel.power.request && kernel.power.request !== "sleep") break;
      if (node.type === "for") shellVariables.set(node.name, values.shift() ?? "");
      try {
        status = yield* this.#run(node.body, streams);
      } catch (error) {
        if (!(error instanceof LoopJump)) throw error;
        status = 0;
        if (error.to === "break") break;
      }
    }
    return status;
  }

  *#call({ assignments, words }: Of<"call">, streams: Streams): Flow<number> {
    if (++this.#commands > MAX_COMMANDS) throw new Interrupted(`stopped: one line may run ${MAX_COMMANDS} commands`);
    const scope = this.#scope(streams);
    const before = this.#commands;
    const [name, ...args] = yield* expand(scope, words);
    for (const assignment of assignments) {
      const value = yield* expandWhole(scope, assignment.value);
      // Before a command it would only be that command's environment, which none of ours reads.
      if (name === undefined) this.environment.shellVariables.set(assignment.name, value);
    }
    if (name !== undefined) return yield* this.#start(name, args, streams);
    return this.#commands > before ? this.#status : 0;
  }

  #start(name: string, args: readonly string[], streams: Streams): Flow<number> {
    this.environment.kernel.startCommand();
    this.terminal.progress("");
    const process = this.#process(args, streams);
    function* run(): Flow<number> {
      const command = commandNamed(name);
      return (
        (yield* settle(wantsHelp({ name, args }) ? process.print(...helpFor(command)) : command.run(process))) ?? 0
      );
    }
    return this.#reporting(name, streams, run());
  }

  *#reporting(who: string, streams: Streams, work: Flow<number>): Flow<number> {
    try {
      return yield* work;
    } catch (error) {
      if (!isFault(error)) throw error;
      streams[2].write(Data.of(`${who}: ${error.message}\n`));
      return error instanceof CommandError ? error.status : 1;
    }
  }

  #scope(streams: Streams): Scope {
    const { files, shellVariables } = this.environment;
    const own = (): Record<string, string> => ({ ...FIXED_VARIABLES, "?": String(this.#status), PWD: files.cwd });
    return {
      files,
      valueOf: (name) => (Object.hasOwn(own(), name) ? own()[name] : shellVariables.get(name)) ?? "",
      outputOf: (node) => this.#outputOf(node, streams),
    };
  }

  *#outputOf(node: Node, streams: Streams): Flow<string> {
    const output = new Collector();
    yield* this.#subshell(node, { ...streams, 1: output });
    const text = output.data.text();
    if (text.includes("\0"))
      streams[2].write(Data.of("sh: warning: command substitution: ignored null byte in input\n"));
    return text.replaceAll("\0", "");
  }

  #process(args: readonly string[], streams: Streams): Process {
    const { terminal } = this;
    const { source } = streams;
    return {
      ...this.environment,
      args,
      interactive: !source,
      input: () => source?.readAll() ?? Data.NONE,
      *ask(question: string, echo: "shown" | "hidden"): Flow<string | undefined> {
        return source ? source.readLine() : yield* terminal.ask(question, echo);
      },
      askKeyboard: (question, echo) => terminal.ask(question, echo),
      write: (output) => streams[1].write(typeof output === "string" ? Data.of(output) : output),
      print: (...lines) => streams[1].write(Data.of(asLines(lines))),
      printError: (...lines) => streams[2].write(Data.of(asLines(lines))),
      progress: (line) => terminal.progress(line),
      clearScreen: () => terminal.tty.clear(),
      wait: (seconds, ctrlC) => terminal.wait(seconds, ctrlC),
      start: (name, others) => this.#start(name, others, streams),
      runLine: (line) => this.#subshell(parseLine(line), streams),
    };
  }
}

/** A program in a real pseudo-terminal, with a stopwatch. */
import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { type IPty, spawn } from "@lydell/node-pty";

import { ENV } from "./figures.ts";

/** A frame is over when nothing has come for this long. It is also longer than Ink's throttle. */
const QUIET_MS = 45;

export interface Painted {
  readonly ms: number;
  readonly output: string;
}

export class Session {
  readonly #pty: IPty;
  #since = performance.now();
  #output = "";
  #lastAt = 0;

  constructor(args: readonly string[], cols: number, rows: number) {
    this.#pty = spawn(process.execPath, [...args], { name: "xterm-256color", cols, rows, env: ENV });
    this.#pty.onData((data) => {
      this.#output += data;
      this.#lastAt = performance.now();
    });
  }

  /** The time up to the last byte of a frame that holds this text. */
  async painted(text = ""): Promise<Painted> {
    while (this.#output === "" || !this.#output.includes(text) || performance.now() - this.#lastAt < QUIET_MS) {
      if (performance.now() - this.#since > 20_000) throw new Error(`"${text}" never showed in: ${this.#output}`);
      await sleep(10);
    }
    return { ms: this.#lastAt - this.#since, output: this.#output };
  }

  press(keys: string, text?: string): Promise<Painted> {
    [this.#output, this.#since] = ["", performance.now()];
    this.#pty.write(keys);
    return this.painted(text);
  }

  get residentMiB(): number {
    return Number(execFileSync("ps", ["-o", "rss=", "-p", String(this.#pty.pid)], { encoding: "utf8" })) / 1024;
  }

  /** Over all its threads. NaN where there is no /proc. */
  get cpuMs(): number {
    const tasks = `/proc/${this.#pty.pid}/task`;
    if (!existsSync(tasks)) return Number.NaN;
    return readdirSync(tasks).reduce(
      (sum, task) => sum + Number.parseInt(readFileSync(`${tasks}/${task}/schedstat`, "utf8"), 10) / 1e6,
      0,
    );
  }

  close(): void {
    this.#pty.kill("SIGKILL");
  }
}

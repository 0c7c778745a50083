/** The keyboard and the screen, as a running command has them. */
import { fromUtf8 } from "../efi/bytes.ts";
import { type Flow, readKey } from "../efi/flow.ts";
import { isCharacter } from "../efi/keys.ts";
import { EDITS, MAX_COMMAND_LENGTH } from "../efi/terminal/line-editor.ts";
import type { Tty } from "../efi/terminal/tty.ts";
import { CommandError, Interrupted } from "./command-error.ts";
import { type Data, MIB } from "./data.ts";
import type { Kernel } from "./kernel.ts";

/** For one command line. */
const MAX_OUTPUT = 24 * MIB;

export class Terminal {
  /** All that has reached the screen since the command line began. */
  output = "";
  /** Draws the bottom line again, after something else has written to the screen. */
  repaint: () => void = () => undefined;

  constructor(
    readonly tty: Tty,
    private readonly kernel: Kernel,
  ) {}

  show(data: Data): void {
    if (this.output.length + data.length > MAX_OUTPUT)
      throw new CommandError("that is too much for the screen; send it through head, hexdump or strings");
    this.say(fromUtf8(data.bytes()));
  }

  say(text: string): void {
    this.output += text;
    this.tty.write(text);
  }

  progress(line: string): void {
    this.#keepShowing(() => this.tty.showProgress(line));
  }

  *wait(seconds: number, ctrlC?: "ignored"): Flow<number> {
    this.repaint();
    const passed = yield { for: "time", seconds };
    if (passed === "Ctrl+C" && !ctrlC) this.#interrupt("");
    if (typeof passed !== "number") return 0;
    this.kernel.uptime += Math.min(passed, seconds);
    return passed;
  }

  *ask(question: string, echo: "shown" | "hidden"): Flow<string> {
    this.tty.endLine();
    for (let answer = ""; ; ) {
      const line = question + (echo === "shown" ? answer : "");
      this.#keepShowing(() => this.tty.showQuestion(line));
      const key = yield* readKey();
      this.tty.scroll(key);
      if (key === "Ctrl+C") this.#interrupt(line);
      if (key === "Enter") {
        this.say(`${line}\n`);
        this.progress("");
        return answer;
      }
      if (isCharacter(key)) answer = (answer + key).slice(0, MAX_COMMAND_LENGTH);
      else if (["Backspace", "Ctrl+U", "Ctrl+W"].includes(key)) answer = EDITS[key]?.([answer, ""])[0] ?? answer;
    }
  }

  #keepShowing(paint: () => void): void {
    this.repaint = paint;
    paint();
  }

  #interrupt(line: string): never {
    this.say(`${line}^C\n`);
    throw new Interrupted();
  }
}

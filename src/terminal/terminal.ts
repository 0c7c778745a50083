/** Owns the real terminal while a program is on it, and gives it back however the process ends. */
import { writeSync } from "node:fs";
import { constants } from "node:os";
import type { Key } from "../../engine/efi/keys.ts";
import type { Program } from "../ui/program.ts";
import { FrameDiffer } from "./frame-differ.ts";
import { KeyDecoder } from "./key-decoder.ts";
import { Renderer } from "./render.tsx";
import { cursorAt, HIDE_CURSOR, SHOW_CURSOR } from "./sequences.ts";

/** The alternate screen, and no wrapping, so that the bottom-right cell cannot scroll. */
const ENTER = `\x1b[?1049h${HIDE_CURSOR}\x1b[?7l`;
const LEAVE = `\x1b[0m\x1b[?7h${SHOW_CURSOR}\x1b[?1049l`;

/** How long Esc is held back in case it starts a sequence. */
const ESCAPE_MS = 40;

function takeOver(): void {
  const { stdin, stdout } = process;
  let restored = false;
  const restore = (): void => {
    if (restored) return;
    restored = true;
    try {
      writeSync(stdout.fd, LEAVE);
      stdin.setRawMode(false);
    } catch {
      // After a hang-up there is no terminal left to restore.
    }
  };
  // The monitor runs before Node reports a crash, which would otherwise vanish with the alternate screen.
  process.on("exit", restore).on("uncaughtExceptionMonitor", restore);
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
    process.on(signal, () => process.exit(128 + constants.signals[signal]));
  }
  const hangUp = (): never => process.exit(128 + constants.signals.SIGHUP);
  stdin.on("end", hangUp).on("error", hangUp).setRawMode(true).setEncoding("utf8");
  stdout.write(ENTER);
}

/** Never returns: the program ends the process when the user quits. */
export function runOnTerminal(program: Program): void {
  const { stdin, stdout, env } = process;
  const renderer = new Renderer();
  const differ = new FrameDiffer();
  const decoder = new KeyDecoder();
  let lastCursor = "";
  let escapeTimer: NodeJS.Timeout | undefined;

  const draw = (): void => {
    const scene = program.scene({ columns: stdout.columns, rows: stdout.rows });
    const output = differ.update(renderer.draw({ ...scene, color: !env.NO_COLOR }));
    const cursor = cursorAt(scene.cursor);
    if (output || cursor !== lastCursor) stdout.write((lastCursor && HIDE_CURSOR) + output + cursor);
    lastCursor = cursor;
  };
  const press = (keys: readonly Key[]): void => {
    for (const key of keys) program.press(key);
    if (keys.length > 0) draw();
  };

  takeOver();
  program.onChange = draw;
  stdin.on("data", (input: string) => {
    clearTimeout(escapeTimer);
    press(decoder.push(input));
    if (decoder.waiting) escapeTimer = setTimeout(() => press(decoder.flush()), ESCAPE_MS);
  });
  stdout.on("resize", () => {
    differ.forget();
    draw();
  });
  draw();
}

import { stripVTControlCharacters } from "node:util";
import chalk from "chalk";
import { render } from "ink-testing-library";
import { expect, onTestFinished, vi } from "vitest";
import { App } from "../../components/App.tsx";
import { Signal } from "../../engine/efi/signal.ts";
import { findLesson } from "../../src/files/lessons.ts";
import { Progress } from "../../src/files/progress.ts";
import { Unfinished } from "../../src/files/unfinished.ts";
import { fastPbkdf2 } from "./pbkdf2.ts";

chalk.level = 1;

const memoryStore = (files: Map<string, string>, path: string) => ({
  path,
  read: () => files.get(path),
  write: (text: string) => void files.set(path, text),
  remove: () => void files.delete(path),
});

/** A host that keeps everything in memory, and whose time passes only when `elapse` is called. */
function testHost({ columns = 80, rows = 24, files = new Map() } = {}) {
  const timers = new Set<() => void>();
  return {
    terminal: {
      color: true,
      size: () => ({ columns, rows }),
      resized: new Signal(),
      input: new Signal(),
      placeCursor: vi.fn(),
      reportMouse: vi.fn(),
    },
    pbkdf2: fastPbkdf2,
    progress: new Progress(memoryStore(files, "progress.json")),
    unfinished: new Unfinished(memoryStore(files, "unfinished.json")),
    readLesson: findLesson,
    createMachineStore: vi.fn(),
    timers,
    after(_, run) {
      const timer = () => timers.delete(timer) && run();
      timers.add(timer);
      return () => timers.delete(timer);
    },
    elapse() {
      for (const timer of [...timers]) timer();
    },
    now: () => new Date(0),
    randomSeed: () => 1,
    quit: vi.fn(),
  };
}

/** A screen in an App, drawn by ink-testing-library. `screen` may be a function of the host. */
export function showApp(screen, { columns = 80, rows = 24, screenReader = false, files = new Map() } = {}) {
  const host = testHost({ columns, rows, files });
  vi.stubEnv("INK_SCREEN_READER", String(screenReader));
  const ink = render(null);
  vi.unstubAllEnvs();
  Object.defineProperty(ink.stdout, "columns", { value: columns });
  ink.rerender(<App host={host}>{typeof screen === "function" ? screen(host) : screen}</App>);
  onTestFinished(() => ink.unmount());

  const lines = () => stripVTControlCharacters(ink.lastFrame() ?? "").split("\n");
  const text = () => lines().join("\n").replace(/ +/g, " ");
  /** Until React has had several turns with nothing to draw. */
  async function settled() {
    for (let quiet = 0, count = -1; quiet < 6; count = ink.frames.length) {
      await new Promise((resolve) => setImmediate(resolve));
      quiet = count === ink.frames.length ? quiet + 1 : 0;
    }
    await vi.dynamicImportSettled();
    return text();
  }
  /** In one burst. Returns the screen afterwards. */
  async function send(...inputs) {
    host.terminal.input.emit(inputs);
    await settled();
    return settled();
  }
  function pointAt(wanted: string) {
    const y = lines().findLastIndex((line) => line.includes(wanted));
    expect(y, `"${wanted}" is not in:\n${text()}`).toBeGreaterThanOrEqual(0);
    return { x: lines()[y].indexOf(wanted), y };
  }
  return {
    host,
    frames: ink.frames,
    lines,
    text,
    settled,
    send,
    click: (wanted: string) => send({ type: "click", ...pointAt(wanted) }),
    wheel: (by: 1 | -1, wanted: string, notches = 1) =>
      send(...Array(notches).fill({ type: "wheel", by, ...pointAt(wanted) })),
  };
}

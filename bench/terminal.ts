/** Start, keys, bytes and memory, in a pseudo-terminal. */
import { setTimeout as sleep } from "node:timers/promises";
import { type Figure, inTurns, median, ratio } from "./figures.ts";
import { type Painted, Session } from "./session.ts";

export const UP = "\x1b[A";
export const DOWN = "\x1b[B";
const F2 = "\x1bOQ";
const CLEARS = ["\x1b[2J", "\x1b[3J", "\x1bc"];
const STARTS = 15;
const KEYS = 200;
const MOST_BYTES = 1500;
const IDLE_MS = 3000;
const NOTICEABLE_MS = 200;

export interface Programs {
  readonly postlock: string;
  readonly ink: string;
  readonly bare: string;
}

const DRIVES = ["--drive", "sata-hdd", "--drive", "nvme-opal"];

async function firstFrame(args: readonly string[], text: string): Promise<number> {
  const session = new Session(args, 120, 32);
  const { ms } = await session.painted(text);
  session.close();
  return ms;
}

export async function start({ postlock, ink, bare }: Programs): Promise<Figure[]> {
  const [home = 0, machine = 0, list = 0, node = 0] = await inTurns(STARTS, [
    () => firstFrame([postlock], "Watch a demo"),
    () => firstFrame([postlock, ...DRIVES], "Press F2"),
    () => firstFrame([ink], "Row 25"),
    () => firstFrame([bare], "ready"),
  ]);
  const name = `bare node ${node.toFixed(0)} ms, plain Ink`;
  return [
    ratio("Start to the home screen", home, list, name, 1.2),
    ratio("Start to a booted machine, with the panel", machine, list, name, 1.4),
  ];
}

export async function inDeviceManager(postlock: string, cols: number, rows: number): Promise<Session> {
  const session = new Session([postlock, ...DRIVES], cols, rows);
  await session.painted("Press F2");
  await session.press(`${F2}${DOWN}\r`, "HDD Security");
  return session;
}

function bytes(size: string, frames: readonly Painted[]): Figure {
  const most = Math.max(...frames.map(({ output }) => Buffer.byteLength(output)));
  const clears = frames.some(({ output }) => CLEARS.some((clear) => output.includes(clear)));
  const ours = `${most} at most, ${clears ? "with" : "no"} clear-screen`;
  return {
    measure: `Bytes for moving the highlight, ${size}`,
    ours,
    against: "",
    target: `≤ ${MOST_BYTES}`,
    met: most <= MOST_BYTES && !clears,
  };
}

export async function keys({ postlock, ink, bare }: Programs): Promise<Figure[]> {
  const [list, echo] = [new Session([ink], 120, 32), new Session([bare], 120, 32)];
  await Promise.all([list.painted("Row 25"), echo.painted("ready")]);
  const [wide, small] = [await inDeviceManager(postlock, 120, 32), await inDeviceManager(postlock, 80, 24)];
  const frames = new Map([wide, list, small, echo].map((session): [Session, Painted[]] => [session, []]));
  for (let i = 0; i < KEYS; i++) {
    for (const [session, painted] of frames)
      if (session === wide || session === list || i < 20) painted.push(await session.press(i % 20 < 10 ? DOWN : UP));
  }
  const times = (session: Session): number[] => frames.get(session)?.map(({ ms }) => ms) ?? [];
  const memory = ratio(
    "Resident memory after those keys",
    wide.residentMiB,
    list.residentMiB,
    "plain Ink",
    1.25,
    "MiB",
  );

  // V8 tidies its heap for some seconds after any work.
  await sleep(12_000);
  const before = wide.cpuMs;
  await sleep(IDLE_MS);
  const idle = wide.cpuMs - before;
  for (const session of frames.keys()) session.close();
  return [
    ratio(
      "Key to frame in Setup with the panel, median",
      median(times(wide)),
      median(times(list)),
      `bare node ${median(times(echo)).toFixed(1)} ms, plain Ink`,
      2.5,
    ),
    bytes("80×24", frames.get(small) ?? []),
    bytes("120×32", frames.get(wide) ?? []),
    memory,
    {
      measure: `CPU time in ${IDLE_MS / 1000} idle seconds`,
      ours: `${idle.toFixed(1)} ms`,
      against: "",
      target: "none",
      met: idle < 1,
    },
  ];
}

export async function paste({ postlock }: Programs): Promise<Figure[]> {
  const pasteOf = (length: number) => async (): Promise<number> => {
    const session = new Session([postlock, ...DRIVES], 120, 32);
    await session.painted("Press F2");
    await session.press("\r", "rescue");
    const { ms } = await session.press(`${"x".repeat(length)}\r`, "held back");
    session.close();
    return ms;
  };
  const [short = 0, long = 0] = await inTurns(3, [pasteOf(200_000), pasteOf(2_000_000)]);
  return [ratio("One line of 2 MB pasted into the shell", long, short, "200 KB:", 12)];
}

/** Undo replays from the last boot, so the worst case is one that has none. */
export async function undo({ postlock }: Programs): Promise<Figure[]> {
  const inputs = {
    "with a reset every 100": `${DOWN.repeat(98)}\x0fr${F2}`.repeat(100),
    "all in one visit to Setup": DOWN.repeat(10_000),
  };
  const figures: Figure[] = [];
  for (const [name, keys] of Object.entries(inputs)) {
    const session = await inDeviceManager(postlock, 120, 32);
    await session.press(`${keys}\x0fo`, "is off.");
    const { ms } = await session.press("\x1a", "Undone");
    session.close();
    figures.push({
      measure: `Undo after 10,000 inputs, ${name}`,
      ours: `${ms.toFixed(0)} ms`,
      against: "",
      target: `≤ ${NOTICEABLE_MS} ms`,
      met: ms <= NOTICEABLE_MS,
    });
  }
  return figures;
}

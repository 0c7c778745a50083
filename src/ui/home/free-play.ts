import type { MachineOptions } from "../../../engine/machine/machine.ts";
import { DEFAULT_DRIVES, PROFILES } from "../../../engine/machine/profiles.ts";
import { History } from "../../../engine/training/history.ts";
import { fastPbkdf2 } from "../../pbkdf2.ts";
import { piece } from "../lines.ts";
import { ListScreen } from "../list-screen.ts";
import { type Keeping, LiveMachine } from "../machine/live-machine.ts";
import { MachineScreen } from "../machine/machine-screen.ts";
import type { Shell } from "../shell.ts";

export function randomSeed(): number {
  return Math.floor(Math.random() * Number.MAX_SAFE_INTEGER);
}

export function startFreePlay(
  shell: Shell,
  options: MachineOptions,
  keeping: Keeping & { home?(): void },
): LiveMachine {
  const live = new LiveMachine(new History({ ...options, pbkdf2: fastPbkdf2 }), keeping);
  live.send({ type: "power-on" });
  shell.show(new MachineScreen(shell, live, { home: keeping.home }));
  return live;
}

export function chooseDrives(shell: Shell, home: () => void): void {
  const chosen = new Set<string>(DEFAULT_DRIVES);
  const start = (): void => {
    const drives = Object.keys(PROFILES).filter((name) => chosen.has(name));
    startFreePlay(shell, { drives, seed: randomSeed() }, { home });
  };
  shell.show(
    new ListScreen({
      heading: () => [[piece("Free play", "heading"), piece("  tick the drives to put into the PC", "dim")]],
      items: () => [
        { label: "Power on", note: `with ${[...chosen].join(", ") || "no drive"}`, run: start },
        { label: "" },
        ...Object.entries(PROFILES).map(([name, { model, description }]) => ({
          label: `[${chosen.has(name) ? "x" : " "}] ${name}`,
          note: model,
          about: description,
          run: () => void (chosen.delete(name) || chosen.add(name)),
        })),
      ],
      back: ["Home", home],
    }),
  );
}

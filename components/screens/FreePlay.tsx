import { type ReactElement, useState } from "react";
import { DEFAULT_DRIVES, PROFILES } from "../../engine/machine/profiles.ts";
import { DEFAULT_PC, PCS } from "../../engine/platform/pc.ts";
import { LiveMachine } from "../../engine/training/live-machine.ts";
import { machineOpening } from "../../engine/training/script/recording.ts";
import { useHost } from "../hooks/use-host.ts";
import type { MenuItem } from "../widgets/menu-layout.ts";
import { ListScreen } from "./ListScreen.tsx";
import { Machine } from "./machine/Machine.tsx";

/** The choice of drives and of a kind of PC, and then a machine that has them. */
export function FreePlay({ onHome }: { onHome(): void }): ReactElement {
  const host = useHost();
  const [drives, setDrives] = useState(DEFAULT_DRIVES);
  const [pc, setPc] = useState(DEFAULT_PC);
  const [running, setRunning] = useState<{ readonly live: LiveMachine; readonly opening: readonly string[] }>();
  if (running) return <Machine {...running} onHome={onHome} />;

  const powerOn = (): void => {
    const seed = host.randomSeed();
    const live = LiveMachine.poweredOn({ drives, pc, seed, pbkdf2: host.pbkdf2 });
    setRunning({ live, opening: machineOpening(seed, drives, pc === DEFAULT_PC ? undefined : pc) });
  };
  const toggle = (name: string): void =>
    setDrives(Object.keys(PROFILES).filter((each) => drives.includes(each) !== (each === name)));
  const items: MenuItem[] = [
    {
      label: "Power on",
      about: `The PC starts with ${drives.join(", ") || "no drive"}.`,
      run: powerOn,
    },
    { label: "" },
    ...Object.entries(PROFILES).map(([name, { model, description }]) => ({
      label: name,
      checked: drives.includes(name),
      note: model,
      about: description,
      run: () => toggle(name),
    })),
    { label: "" },
    ...Object.entries(PCS).map(([name, { model = "the usual PC", description }]) => ({
      label: `PC: ${name}`,
      checked: name === pc,
      note: model,
      about: description,
      run: () => setPc(name),
    })),
  ];
  return (
    <ListScreen
      title="Free play"
      subtitle="tick the drives, and one kind of PC"
      items={items}
      back={{ label: "Home", run: onHome }}
    />
  );
}

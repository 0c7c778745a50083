import { type ReactElement, useState } from "react";
import { LiveMachine } from "../../engine/training/live-machine.ts";
import type { Presentation } from "../../engine/training/player.ts";
import { useHost } from "../hooks/use-host.ts";
import { Demo } from "./Demo.tsx";
import { Machine } from "./machine/Machine.tsx";

interface Props {
  readonly presentation: Presentation;
  /** Without it, leaving quits. */
  readonly onHome?: () => void;
}

/** A demo of a script that belongs to no lesson. Taking it over leads to free play. */
export function ScriptDemo({ presentation, onHome }: Props): ReactElement {
  const host = useHost();
  const [live, setLive] = useState<LiveMachine>();
  if (live) return <Machine live={live} onHome={onHome} />;
  return (
    <Demo
      presentation={presentation}
      onTakeOver={({ history }) => setLive(new LiveMachine(history))}
      onClose={onHome ?? host.quit}
    />
  );
}

import type { ReactElement } from "react";
import { App } from "../../components/App.tsx";
import type { Host } from "../../components/host.ts";
import { nodeHost } from "../terminal/host.ts";
import { NodeDevice } from "../terminal/terminal.ts";
import { complain, Exit } from "./output.ts";

/** `prepare` reads the user's files, so that their faults are reported first. What it returns makes the first screen. */
export async function interactive(
  prepare: (host: Host) => Promise<() => ReactElement>,
  otherwise = "play a script with `postlock run FILE`",
): Promise<number> {
  const device = new NodeDevice();
  const host = nodeHost(device.terminal);
  const firstScreen = await prepare(host);
  if (!process.stdin.isTTY || !process.stdout.isTTY) {
    complain(`this needs a terminal; without one, ${otherwise}`);
    return Exit.badInput;
  }
  await device.run(<App host={host}>{firstScreen()}</App>);
  return Exit.ok;
}

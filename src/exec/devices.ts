/** A machine's attached drives as Linux would offer them, under names that no real device has. */
import type { Machine } from "../../engine/machine/machine.ts";
import { bridge } from "../../engine/platform/storage/bridge.ts";
import { patient } from "../../engine/protocols/scsi/patient.ts";
import type { Reply, Request } from "./wire.ts";

export interface Device {
  /** Within /dev. */
  readonly name: string;
  /** Undefined for a command of another bus. */
  execute(request: Request): Reply | undefined;
}

export function devicesOf(machine: Machine): Device[] {
  const links = machine.links();
  const wait = (seconds: number): void => void machine.send({ type: "wait", seconds });
  const disks = links
    .filter((link) => link.bus !== "nvme")
    .map((link) => patient(link.bus === "scsi" ? link : bridge(link), wait))
    .map<Device>((link, number) => ({
      name: `sim${number}`,
      execute: ({ set, command, data }) => (set === "scsi" ? link.execute({ cdb: command, data }) : undefined),
    }));
  const controllers = links
    .filter((link) => link.bus === "nvme")
    .map<Device>((link, number) => ({
      name: `nvmesim${number}`,
      execute({ set, command, data }: Request): Reply | undefined {
        // The machine keeps its events, each with its data, until the next input.
        wait(0);
        return set === "scsi" ? undefined : link.execute({ queue: set, entry: command, data });
      },
    }));
  return [...disks, ...controllers];
}

/** A machine's attached drives as Linux would offer them, under names that no real device has. */

import { isSolidState } from "../../engine/drives/profile.ts";
import type { Machine } from "../../engine/machine/machine.ts";
import type { StorageDevice } from "../../engine/platform/storage/device.ts";
import { NvmeDevice } from "../../engine/platform/storage/nvme-device.ts";
import { openDevice } from "../../engine/platform/storage/open.ts";
import { sgIo } from "../../engine/platform/storage/sg-io.ts";
import { BlockDevice, blockOperation } from "./block-device.ts";
import type { Reply, Request } from "./wire.ts";

export interface Device {
  /** Within /dev. */
  readonly name: string;
  /** Undefined for a command of another bus. */
  execute(request: Request): Reply | undefined;
}

/** Tools cannot let simulated time pass. So that they can watch a sanitize and still see its end, each command does. */
const COMMANDS_IN_A_SANITIZE = 4;

export function devicesOf(machine: Machine, allowTpm: boolean): Device[] {
  const wait = (seconds: number): void => void machine.send({ type: "wait", seconds });
  const attached = machine.state().drives.filter(({ connection }) => connection);
  const counts = { sim: 0, nvmesim: 0 };
  return machine.links().flatMap((link, i) => {
    const { name = "", profile } = attached[i] ?? {};
    const rotates = profile !== undefined && !isSolidState(profile);
    const scsi = sgIo(link, wait, allowTpm);
    const executing = (device: StorageDevice): Device["execute"] => {
      const block = new BlockDevice(device, rotates);
      return (request) => {
        const { set, command, data } = request;
        const reachesDrive = set !== "block" || blockOperation(request) !== "describe";
        // Even a wait of no time is needed: the machine keeps its events, each with its data, until the next input.
        if (reachesDrive) wait((machine.sanitizeSeconds(name) ?? 0) / COMMANDS_IN_A_SANITIZE);
        if (set === "block") return block.execute(request);
        if (link.bus !== "nvme") return set === "scsi" ? scsi.execute({ cdb: command, data }) : undefined;
        return set === "scsi" ? undefined : link.execute({ queue: set, entry: command, data });
      };
    };
    if (link.bus !== "nvme") return { name: `sim${counts.sim++}`, execute: executing(openDevice(link)) };
    const controller = `nvmesim${counts.nvmesim++}`;
    const namespaces = Array.from({ length: profile?.namespaces ?? 1 }, (_, i) => ({
      name: `${controller}n${i + 1}`,
      execute: executing(new NvmeDevice(link, i + 1)),
    }));
    return [{ name: controller, execute: executing(openDevice(link)) }, ...namespaces];
  });
}

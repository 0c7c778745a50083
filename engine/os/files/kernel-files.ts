/** What the kernel shows under /dev, /proc and /sys. */

import type { Random } from "../../efi/random.ts";
import { PresenceResponse, readMailbox, submitPresenceRequest } from "../../firmware/physical-presence/records.ts";
import { FsError } from "../../platform/fs/error.ts";
import type { Variables } from "../../platform/variables.ts";
import { SECTOR_SIZE } from "../../protocols/sectors.ts";
import { CommandError } from "../command-error.ts";
import { Data } from "../data.ts";
import { type Disk, nameOf, rotates } from "../disk.ts";
import type { Kernel } from "../kernel.ts";
import type { Power } from "../power.ts";
import { DeviceFile } from "./device-file.ts";
import { madeUpFile, type OpenFile } from "./open-file.ts";

/** By absolute path. A folder is there because something is in it. */
export type KernelFiles = Readonly<Record<string, () => OpenFile>>;

/** After these, one random sector comes again and again, so that a whole drive can be filled. */
const FRESH_RANDOM_BYTES = 0x10000;

export function noise(random: Random): Data {
  return Data.join([Data.of(random.bytes(FRESH_RANDOM_BYTES)), Data.repeating(random.bytes(SECTOR_SIZE))]);
}

/** `set` says whether it takes the word. Without it, the file cannot be written. */
function setting(value: () => string, set?: (word: string) => boolean): () => OpenFile {
  const take = (data: Data): void => {
    if (!set?.(data.text().trim())) throw new CommandError(set ? "Invalid argument" : "Permission denied");
  };
  return () => madeUpFile(() => Data.of(`${value()}\n`), take);
}

function presenceFiles(variables: Variables): KernelFiles {
  const outcomes = { [PresenceResponse.success]: "0: Success", [PresenceResponse.userAbort]: "0xFFFFFFF0: User Abort" };
  return {
    "/sys/class/tpm/tpm0/ppi/request": setting(
      () => String(readMailbox(variables).request),
      (word) => /^\d+$/.test(word) && submitPresenceRequest(variables, Number(word)),
    ),
    "/sys/class/tpm/tpm0/ppi/response": setting(() => {
      const { lastRequest, response } = readMailbox(variables);
      const outcome =
        Object.entries(outcomes).find(([code]) => Number(code) === response)?.[1] ?? "0xFFFFFFF1: BIOS Failure";
      return lastRequest === 0 ? "0: No Recent Request" : `${lastRequest} ${outcome}`;
    }),
  };
}

function powerFiles(power: Power): KernelFiles {
  return {
    "/sys/power/state": setting(
      () => "freeze mem",
      (word) => {
        if (word === "mem" || word === "freeze") power.sleep(word);
        return word === "mem" || word === "freeze";
      },
    ),
    "/sys/power/mem_sleep": setting(
      () => (power.lightByDefault ? "[s2idle] deep" : "s2idle [deep]"),
      (word) => {
        if (word === "s2idle" || word === "deep") power.lightByDefault = word === "s2idle";
        return word === "s2idle" || word === "deep";
      },
    ),
  };
}

function driveFiles(kernel: Kernel, disk: Disk): KernelFiles {
  const names = [disk.name, kernel.hasPartition(disk) && disk.partitionName, disk.controllerName];
  return {
    ...Object.fromEntries(names.flatMap((name) => (name ? [deviceFile(kernel, `/dev/${name}`)] : []))),
    [`/sys/block/${disk.name}/size`]: setting(() => String(disk.info.sectors)),
    [`/sys/block/${disk.name}/device/model`]: setting(() => disk.info.model),
    [`/sys/block/${disk.name}/queue/rotational`]: setting(() => String(Number(rotates(disk)))),
  };
}

function deviceFile(kernel: Kernel, path: string): [string, () => OpenFile] {
  const open = (): OpenFile => {
    const device = kernel.blockDevice(path);
    if (!device) throw new FsError(/^\/dev\/nvme\d+$/.test(path) ? "INVALID_NAME" : "NOT_FOUND");
    return new DeviceFile(device);
  };
  return [path, open];
}

function partitionList(kernel: Kernel): string {
  const rows = kernel
    .blockDevices()
    .map((device) => `${String(Math.floor(device.sectors / 2)).padStart(10)} ${nameOf(device)}`);
  return ["   #blocks name", "", ...rows].join("\n");
}

export function kernelFiles(kernel: Kernel, variables: Variables, random: Random): KernelFiles {
  const source = (content: () => Data) => (): OpenFile => madeUpFile(content, () => undefined);
  return {
    "/dev/null": source(() => Data.NONE),
    "/dev/zero": source(() => Data.zeros()),
    "/dev/random": source(() => noise(random)),
    "/dev/urandom": source(() => noise(random)),
    ...Object.assign({}, ...kernel.disks.map((disk) => driveFiles(kernel, disk))),
    ...Object.fromEntries([...kernel.mappings.keys()].map((path) => deviceFile(kernel, path))),
    "/proc/partitions": setting(() => partitionList(kernel)),
    "/proc/cmdline": setting(() => "libata.allow_tpm=1"),
    "/sys/module/libata/parameters/allow_tpm": setting(() => "1"),
    ...powerFiles(kernel.power),
    ...presenceFiles(variables),
  };
}

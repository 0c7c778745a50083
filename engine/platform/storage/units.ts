/** What a drive offers as disks: itself, or on NVMe each of its namespaces. */
import { type DevicePath, devicePath, leadsThrough, NodeKind, nvme, pathNodes } from "../../efi/device-path.ts";
import type { Port } from "../ports.ts";
import type { DeviceInfo, StorageDevice } from "./device.ts";
import { FIRST_NAMESPACE, NvmeDevice } from "./nvme-device.ts";
import { openDevice } from "./open.ts";

export interface Unit {
  readonly namespace: number;
  readonly path: DevicePath;
  readonly device: StorageDevice;
  readonly info: DeviceInfo;
}

/** A port's own path ends in the node of the first namespace, if it leads to a controller that has any. */
function controllerPath({ path }: Port): DevicePath | undefined {
  const nodes = pathNodes(path);
  return nodes.at(-1)?.kind === NodeKind.nvme ? devicePath(...nodes.slice(0, -1)) : undefined;
}

/** Whether the path leads to this port's drive, through any namespace. */
export function leadsTo(port: Port, path: DevicePath): boolean {
  return leadsThrough(controllerPath(port) ?? port.path, path);
}

export function unitsOf(port: Port): Unit[] {
  const [{ link }, controller] = [port, controllerPath(port)];
  const device = openDevice(link);
  const first = { namespace: FIRST_NAMESPACE, path: port.path, device, info: device.info() };
  if (link.bus !== "nvme" || !controller || first.info.namespaces === 1) return [first];
  return new NvmeDevice(link).namespaces().map((namespace) => {
    const own = new NvmeDevice(link, namespace);
    return { namespace, path: devicePath(...pathNodes(controller), nvme(namespace)), device: own, info: own.info() };
  });
}

/** The model, and the namespace where there are several. */
export function unitName({ info, namespace }: Unit): string {
  return (info.namespaces ?? 1) > 1 ? `${info.model}, namespace ${namespace}` : info.model;
}

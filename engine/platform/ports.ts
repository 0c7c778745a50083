/** Where drives plug into the board. */
import {
  type DevicePath,
  devicePath,
  nvme,
  type PathNode,
  pci,
  pciRoot,
  sata,
  scsi,
  sharedNodes,
  usb,
} from "../efi/device-path.ts";
import type { Bus, Link } from "../protocols/link.ts";
import { FIRST_NAMESPACE } from "./storage/nvme-device.ts";

/** A connector with a drive in it. */
export interface Port<L extends Link = Link> {
  /** Names the drive in events. No decision depends on it. */
  readonly drive: string;
  readonly link: L;
  /** The controller's device number on PCI bus 0. Every controller is function 0. */
  readonly pciDevice: number;
  /** Counts from 0 on each bus. */
  readonly number: number;
  readonly path: DevicePath;
  /** The firmware's password drivers do not look behind USB. */
  readonly usb: boolean;
}

const SAS_DEVICE = 0x05;
const XHCI_DEVICE = 0x0d;
const FIRST_NVME_DEVICE = 0x10;
const AHCI_DEVICE = 0x17;

const ADDRESSES: Readonly<Record<Bus | "usb", (number: number) => [pciDevice: number, node: PathNode]>> = {
  usb: (number) => [XHCI_DEVICE, usb(number)],
  sata: (number) => [AHCI_DEVICE, sata(number)],
  scsi: (number) => [SAS_DEVICE, scsi(number)],
  // Each NVMe drive is a PCI device of its own. Their numbers step over the AHCI controller's.
  nvme: (number) => [
    FIRST_NVME_DEVICE + number + Number(FIRST_NVME_DEVICE + number >= AHCI_DEVICE),
    nvme(FIRST_NAMESPACE),
  ],
};

const controller = (device: number): DevicePath => devicePath(pciRoot(0), pci(device, 0));

export const USB_CONTROLLER: DevicePath = controller(XHCI_DEVICE);

/** How many of a path's nodes are part of the board, and so are there without any drive. */
export function nodesOnBoard(path: DevicePath): number {
  return Math.max(...[SAS_DEVICE, XHCI_DEVICE, AHCI_DEVICE].map((device) => sharedNodes(controller(device), path)));
}

export function plugIn(drive: string, link: Link, number: number, onUsb: boolean): Port {
  const [pciDevice, node] = ADDRESSES[onUsb ? "usb" : link.bus](number);
  return { usb: onUsb, drive, link, number, pciDevice, path: devicePath(pciRoot(0), pci(pciDevice, 0), node) };
}

export function onBus<B extends Bus>(bus: B, ports: readonly Port[]): Port<Extract<Link, { bus: B }>>[] {
  return ports.filter((port): port is Port<Extract<Link, { bus: B }>> => port.link.bus === bus);
}

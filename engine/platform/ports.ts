/** Where drives plug into the board. */
import { type DevicePath, devicePath, pci, pciRoot, sata } from "../efi/device-path.ts";
import type { Link } from "../protocols/link.ts";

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
}

const AHCI_DEVICE = 0x17;

export function plugIn(drive: string, link: Link, number: number): Port {
  return {
    drive,
    link,
    number,
    pciDevice: AHCI_DEVICE,
    path: devicePath(pciRoot(0), pci(AHCI_DEVICE, 0), sata(number)),
  };
}

export function onBus<Bus extends Link["bus"]>(bus: Bus, ports: readonly Port[]): Port<Extract<Link, { bus: Bus }>>[] {
  return ports.filter((port): port is Port<Extract<Link, { bus: Bus }>> => port.link.bus === bus);
}

/** Binary device paths and their text (UEFI 2.10, chapter 10). */
import { concat, equalBytes, fromUcs2, hex, le, readLe, toHex, ucs2 } from "./bytes.ts";
import { type Guid, guidBytes, readGuid } from "./guid.ts";

/** Nodes, then an end node. */
export type DevicePath = Uint8Array;

export interface PathNode {
  /** Type in the high byte, sub-type in the low one. */
  readonly kind: number;
  readonly data: Uint8Array;
}

export const NodeKind = {
  pci: 0x0101,
  vendor: 0x0104,
  acpi: 0x0201,
  scsi: 0x0302,
  usb: 0x0305,
  sata: 0x0312,
  nvme: 0x0317,
  hardDrive: 0x0401,
  file: 0x0404,
  volumeFile: 0x0406,
  volume: 0x0407,
  endInstance: 0x7f01,
  end: 0x7fff,
} as const;

const HEADER_SIZE = 4;
const PCI_ROOT_HID = 0x0a0341d0;
export const NO_PORT_MULTIPLIER = 0xffff;
const GPT = 2;

function node(kind: number, ...fields: Uint8Array[]): PathNode {
  return { kind, data: concat(...fields) };
}

export const pciRoot = (uid: number): PathNode => node(NodeKind.acpi, le(4, PCI_ROOT_HID), le(4, uid));
export const pci = (device: number, fn: number): PathNode => node(NodeKind.pci, le(1, fn), le(1, device));
export const sata = (port: number): PathNode => node(NodeKind.sata, le(2, port), le(2, NO_PORT_MULTIPLIER), le(2, 0));
export const nvme = (namespace: number): PathNode => node(NodeKind.nvme, le(4, namespace), le(8, 0));
export const scsi = (target: number): PathNode => node(NodeKind.scsi, le(2, target), le(2, 0));

export const usb = (port: number): PathNode => node(NodeKind.usb, le(1, port), le(1, 0));

export const fileNode = (name: string): PathNode => node(NodeKind.file, ucs2(name));
export const vendorNode = (guid: Guid): PathNode => node(NodeKind.vendor, guidBytes(guid));
export const volumeNode = (guid: Guid): PathNode => node(NodeKind.volume, guidBytes(guid));
export const volumeFile = (guid: Guid): PathNode => node(NodeKind.volumeFile, guidBytes(guid));

/** A GPT partition. */
export function hardDrive({
  number,
  start,
  sectors,
  guid,
}: {
  number: number;
  start: number;
  sectors: number;
  guid: Guid;
}): PathNode {
  return node(
    NodeKind.hardDrive,
    le(4, number),
    le(8, start),
    le(8, sectors),
    guidBytes(guid),
    Uint8Array.of(GPT, GPT),
  );
}

export function devicePath(...nodes: readonly PathNode[]): DevicePath {
  const encode = ({ kind, data }: PathNode): Uint8Array =>
    concat(Uint8Array.of(kind >> 8, kind & 0xff), le(2, HEADER_SIZE + data.length), data);
  return concat(...[...nodes, node(NodeKind.end)].map(encode));
}

/** The nodes before the end. A node whose length is impossible ends the path. */
export function pathNodes(path: DevicePath): PathNode[] {
  const nodes: PathNode[] = [];
  for (let at = 0; at + HEADER_SIZE <= path.length; ) {
    const kind = (readLe(path, at, 1) << 8) | readLe(path, at + 1, 1);
    const length = readLe(path, at + 2, 2);
    if (kind === NodeKind.end || length < HEADER_SIZE || at + length > path.length) break;
    nodes.push({ kind, data: path.subarray(at + HEADER_SIZE, at + length) });
    at += length;
  }
  return nodes;
}

/** With how many nodes two paths begin alike. */
export function sharedNodes(a: DevicePath, b: DevicePath): number {
  const [ours, theirs] = [pathNodes(a), pathNodes(b)];
  const differs = ours.findIndex(({ kind, data }, i) => theirs[i]?.kind !== kind || !equalBytes(theirs[i].data, data));
  return differs < 0 ? ours.length : differs;
}

/** Whether `path` is `parent`, or lies below it. */
export function leadsThrough(parent: DevicePath, path: DevicePath): boolean {
  return sharedNodes(parent, path) === pathNodes(parent).length;
}

/** A multi-instance path with one more instance. */
export function appendInstance(paths: DevicePath | undefined, instance: DevicePath): DevicePath {
  return paths ? devicePath(...pathNodes(paths), node(NodeKind.endInstance), ...pathNodes(instance)) : instance;
}

export function nodeText({ kind, data }: PathNode): string {
  const field = (offset: number, size: number): string => `0x${hex(readLe(data, offset, size))}`;
  switch (kind) {
    case NodeKind.acpi:
      return readLe(data, 0, 4) === PCI_ROOT_HID ? `PciRoot(${field(4, 4)})` : `Acpi(${field(0, 4)},${field(4, 4)})`;
    case NodeKind.pci:
      return `Pci(${field(1, 1)},${field(0, 1)})`;
    case NodeKind.sata:
      return `Sata(${field(0, 2)},${field(2, 2)},${field(4, 2)})`;
    case NodeKind.scsi:
      return `Scsi(${field(0, 2)},${field(2, 2)})`;
    case NodeKind.usb:
      return `USB(${field(0, 1)},${field(1, 1)})`;
    case NodeKind.nvme:
      return `NVMe(${field(0, 4)},${Array.from(data.slice(4, 12).reverse(), (byte) => hex(byte, 2)).join("-")})`;
    case NodeKind.hardDrive: {
      const signature = data[37] === GPT ? `GPT,${readGuid(data, 20).toUpperCase()}` : `MBR,${field(20, 4)}`;
      return `HD(${readLe(data, 0, 4)},${signature},${field(4, 8)},${field(12, 8)})`;
    }
    case NodeKind.vendor:
      return `VenHw(${readGuid(data).toUpperCase()})`;
    case NodeKind.file:
      return fromUcs2(data);
    case NodeKind.volume:
    case NodeKind.volumeFile:
      return `${kind === NodeKind.volume ? "Fv" : "FvFile"}(${readGuid(data).toUpperCase()})`;
    default:
      return `Path(${kind >> 8},${kind & 0xff},${toHex(data).toUpperCase()})`;
  }
}

export function pathText(path: DevicePath): string {
  return pathNodes(path)
    .map((each) => (each.kind === NodeKind.endInstance ? "," : nodeText(each)))
    .join("/")
    .replaceAll("/,/", ",");
}

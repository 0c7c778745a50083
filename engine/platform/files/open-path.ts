/** Opens a file by its device path, one node after the other, and says at which it fails. */

import { fromUcs2 } from "../../efi/bytes.ts";
import {
  type DevicePath,
  devicePath,
  fileNode,
  hardDrive,
  leadsThrough,
  NodeKind,
  type PathNode,
  pathNodes,
  volumeNode,
} from "../../efi/device-path.ts";
import { readGuid } from "../../efi/guid.ts";
import { type Failure, StatusError } from "../../efi/status.ts";
import type { CodeFlash } from "../fv/code-flash.ts";
import { nodesOnBoard, type Port } from "../ports.ts";
import { leadsTo } from "../storage/units.ts";
import { connectDrive } from "./devices.ts";
import { FileHandle, type OpenMode } from "./handle.ts";
import { loadRecoveryFile, RECOVERY_ROM } from "./recovery-rom.ts";
import { volumeFileSystem } from "./volume-files.ts";

/** What is started from a drive when the path names no file (UEFI 2.10, 3.5.1.1). */
const DEFAULT_LOADER = "\\EFI\\BOOT\\BOOTX64.EFI";

export type Obstacle =
  "no-device" | "locked" | "no-partition" | "other-partition" | "no-file-system" | "no-file" | "bad-node";

interface PathFailure {
  /** The path, with what had to be filled in. */
  readonly path: DevicePath;
  /** The index of the node that could not be followed. */
  readonly node: number;
  readonly status: Failure;
  readonly obstacle: Obstacle;
  readonly drive?: string;
}

interface OpenedFile {
  readonly path: DevicePath;
  /** Throws a StatusError. */
  read(): Uint8Array;
  /** Absent for a file in flash. */
  readonly port?: Port;
}

export interface Media {
  ports(): readonly Port[];
  readonly codeFlash: CodeFlash;
}

function nameIn({ kind, data }: PathNode): string | undefined {
  if (kind === NodeKind.file) return fromUcs2(data);
  return kind === NodeKind.volumeFile ? readGuid(data) : undefined;
}

/** Each node is opened from the directory that the one before led to, and is created only if that fails. */
export function openNodes(
  root: FileHandle,
  nodes: readonly PathNode[],
  mode: OpenMode = "read",
): FileHandle | Pick<PathFailure, "node" | "status" | "obstacle"> {
  let file = root;
  for (const [node, each] of nodes.entries()) {
    const name = nameIn(each);
    if (name === undefined) return { node, status: "INVALID_PARAMETER", obstacle: "bad-node" };
    const opened = StatusError.caught(() => file.open(name, mode));
    if (typeof opened === "string") return { node, status: opened, obstacle: "no-file" };
    file = opened;
  }
  return file;
}

/** The nodes before `first` lead to the root. */
function follow(root: FileHandle, nodes: readonly PathNode[], first: number, port?: Port): OpenedFile | PathFailure {
  const path = devicePath(...nodes);
  const file = openNodes(root, nodes.slice(first));
  return file instanceof FileHandle
    ? { path, port, read: () => file.read() }
    : { path, ...file, node: first + file.node, drive: port?.drive };
}

/** For the boot manager: in a firmware volume, by LoadFile, or in a file system. */
export function openByDevicePath({ ports, codeFlash }: Media, path: DevicePath): OpenedFile | PathFailure {
  const nodes = pathNodes(path);
  const inFlash = codeFlash.volumes().find(({ guid }) => leadsThrough(devicePath(volumeNode(guid)), path));
  if (inFlash) return follow(new FileHandle(volumeFileSystem(inFlash)), nodes, 1);
  if (leadsThrough(RECOVERY_ROM, path)) return { path, read: () => loadRecoveryFile(true) };
  const port = ports().find((each) => leadsTo(each, path));
  if (!port)
    return { path, node: Math.min(nodesOnBoard(path), nodes.length - 1), status: "NOT_FOUND", obstacle: "no-device" };

  const node = pathNodes(port.path).length;
  const unit = connectDrive(port).find((each) => leadsThrough(each.path, path));
  if (!unit) return { path, node: Math.min(node, nodes.length) - 1, status: "NOT_FOUND", obstacle: "no-device" };
  const { volume, volumePath, root } = unit;
  const fail = (obstacle: Obstacle, status: Failure = "NOT_FOUND"): PathFailure => ({
    path,
    node: Math.min(node, nodes.length - 1),
    status,
    obstacle,
    drive: port.drive,
  });
  if (!volume.partition) return volume.state === "unreadable" ? fail("locked", "DEVICE_ERROR") : fail("no-partition");
  if (!root || !volumePath) return fail("no-file-system");
  if (nodes.length === node) nodes.push(hardDrive(volume.partition));
  else if (!leadsThrough(volumePath, path)) return fail("other-partition");
  if (nodes.length === node + 1) nodes.push(fileNode(DEFAULT_LOADER));
  return follow(root, nodes, node + 1, port);
}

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
} from "../../efi/device-path.ts";
import { readGuid } from "../../efi/guid.ts";
import { type Failure, StatusError } from "../../efi/status.ts";
import type { FlashBlocks } from "../flash/blocks.ts";
import { nodesOnBoard, type Port } from "../ports.ts";
import { CODE_VOLUME, readCode, volumeFileSystem } from "./code-volume.ts";
import { connectDrive } from "./devices.ts";
import { FileHandle } from "./handle.ts";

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
  readonly file: FileHandle;
  /** Absent for a file in flash. */
  readonly port?: Port;
}

export interface Media {
  ports(): readonly Port[];
  readonly codeFlash: FlashBlocks;
}

/** Each file node is opened from the directory that the one before led to. */
function follow(
  root: FileHandle,
  nodes: readonly PathNode[],
  first: number,

  port?: Port,
): OpenedFile | PathFailure {
  const path = devicePath(...nodes);
  let file = root;
  for (const [node, { kind, data }] of [...nodes.entries()].slice(first)) {
    const name =
      kind === NodeKind.file ? fromUcs2(data) : kind === NodeKind.volumeFile && !port ? readGuid(data) : undefined;
    if (name === undefined)
      return { path, node, status: "INVALID_PARAMETER", obstacle: "bad-node", drive: port?.drive };
    try {
      file = file.open(name);
    } catch (error) {
      if (!(error instanceof StatusError)) throw error;
      return { path, node, status: error.status, obstacle: "no-file", drive: port?.drive };
    }
  }
  return { path, file, port };
}

export function openByDevicePath({ ports, codeFlash }: Media, path: DevicePath): OpenedFile | PathFailure {
  const nodes = pathNodes(path);
  const [first] = nodes;
  if (first?.kind === NodeKind.volume && readGuid(first.data) === CODE_VOLUME) {
    return follow(new FileHandle(volumeFileSystem(readCode(codeFlash))), nodes, 1);
  }
  const port = ports().find((each) => leadsThrough(each.path, path));
  if (!port)
    return { path, node: Math.min(nodesOnBoard(path), nodes.length - 1), status: "NOT_FOUND", obstacle: "no-device" };

  const node = pathNodes(port.path).length;
  const { volume, volumePath, root } = connectDrive(port);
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

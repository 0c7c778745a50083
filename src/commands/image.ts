import { InputError } from "../../engine/efi/input-error.ts";
import { Machine } from "../../engine/machine/machine.ts";
import { FsError } from "../../engine/platform/fs/error.ts";
import type { Volume } from "../../engine/platform/volumes.ts";
import { DATA_EXTENT, findVolume } from "../../engine/platform/volumes.ts";
import { readSavedMachine } from "../files/machine-file.ts";
import { OutputFile } from "../files/output-file.ts";
import { Exit, print } from "./output.ts";

export interface ImageOptions {
  readonly file?: string;
  readonly namespace?: string;
  readonly force?: boolean;
}

function fileOn(volume: Volume, name: string): Uint8Array {
  if (volume.state !== "mounted") throw new InputError("the drive has no file system");
  try {
    return volume.files.read(
      name
        .replace(/^fs\d+:/i, "")
        .split(/[\\/]/)
        .filter(Boolean),
    );
  } catch (error) {
    throw error instanceof FsError ? new InputError(`the drive has no file "${name}" that can be read`) : error;
  }
}

export function image(
  path: string,
  drive: string,
  output: string,
  { file, namespace = "1", force }: ImageOptions,
): number {
  const machine = new Machine({ saved: readSavedMachine(path) });
  const disk = InputError.within({ file: path }, () => machine.unlockedNamespaces(drive))[Number(namespace) - 1];
  if (!disk) throw new InputError(`${drive} has no namespace ${namespace}`, { file: path });
  const volume = findVolume(disk);
  const { start, sectors } = volume.partition ?? DATA_EXTENT;
  const data =
    file === undefined ? disk.read(start, sectors) : InputError.within({ file: path }, () => fileOn(volume, file));
  if (!data) throw new InputError(`the partition of ${drive} is too large to be written out`, { file: path });
  new OutputFile(output, [path], force).write(data);
  print(`Wrote ${file ?? "the volume"} of ${drive} to ${output}. This bypasses the drive's lock, as no real tool can.`);
  if (volume.state !== "mounted")
    print("The drive has no file system any more. The image holds what is now where it was.");
  return Exit.ok;
}

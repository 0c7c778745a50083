import { StatusError } from "../../efi/status.ts";
import { FsError } from "../fs/error.ts";
import { FileAttribute, type FileInfo, type FilePath, type FullFileSystem } from "../fs/file-system.ts";
import { findSection, type Part } from "../fv/parts.ts";
import type { FirmwareVolume } from "../fv/volume.ts";

function contentOf({ children, data }: Part): Uint8Array {
  return (findSection(children, "PE32") ?? findSection(children, "raw"))?.data ?? data;
}

function infoOf(file: Part): FileInfo {
  return { name: file.name ?? file.guid ?? "", directory: false, size: contentOf(file).length };
}

function refuse(): never {
  throw new StatusError("WRITE_PROTECTED");
}

/** A volume as one read-only directory. A file goes by its name or its GUID, and its content is its main section. */
export function volumeFileSystem(volume: FirmwareVolume): FullFileSystem {
  const find = ([name = "", ...below]: FilePath): Part | undefined =>
    volume
      .files()
      .find((file) => below.length === 0 && [file.name?.toLowerCase(), file.guid].includes(name.toLowerCase()));
  return {
    get label(): string {
      return volume.info().label;
    },
    space: () => volume.info(),
    stat: (path) => {
      if (path.length === 0) return { name: "", directory: true, size: 0 };
      const file = find(path);
      return file && infoOf(file);
    },
    list: () => volume.files().map(infoOf),
    read: (path) => {
      const file = find(path);
      if (!file) throw new FsError(path.length === 0 ? "IS_DIRECTORY" : "NOT_FOUND");
      return contentOf(file);
    },
    attributes: () => FileAttribute.system,
    write: refuse,
    remove: refuse,
    makeDirectory: refuse,
    setAttributes: refuse,
    move: refuse,
  };
}

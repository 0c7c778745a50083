export interface FileInfo {
  readonly name: string;
  readonly directory: boolean;
  readonly size: number;
}

/** The names from the root down, with "." and ".." already resolved. The root is `[]`. */
export type FilePath = readonly string[];

/** Every failure is thrown as an `FsError`. */
export interface FileSystem {
  readonly label: string;
  /** In bytes. */
  space(): { readonly total: number; readonly free: number };
  /** Undefined when the path leads nowhere. */
  stat(path: FilePath): FileInfo | undefined;
  list(path: FilePath): FileInfo[];
  read(path: FilePath): Uint8Array;
  /** Creates or replaces. Data that does not fit leaves the old file as it was. */
  write(path: FilePath, data: Uint8Array): void;
  /** Takes a file or an empty directory. */
  remove(path: FilePath): void;
  makeDirectory(path: FilePath): void;
}

/** As FAT and EFI_FILE_INFO have them. */
export const FileAttribute = { readOnly: 0x01, hidden: 0x02, system: 0x04, archive: 0x20 } as const;

/** With what only the firmware asks of a file system. */
export interface FullFileSystem extends FileSystem {
  attributes(path: FilePath): number;
  setAttributes(path: FilePath, attributes: number): void;
  /** The new name must be free. */
  move(from: FilePath, to: FilePath): void;
}

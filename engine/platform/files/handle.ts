/** EFI_FILE_PROTOCOL (UEFI 2.10, 13.5) over any file system. Every failure is thrown as a StatusError. */
import { concat, NO_BYTES, padded } from "../../efi/bytes.ts";
import { type Failure, StatusError } from "../../efi/status.ts";
import { FsError, type FsStatus } from "../fs/error.ts";
import { FileAttribute, type FileInfo, type FilePath, type FullFileSystem } from "../fs/file-system.ts";

/** Both ways to create open what is there already, for writing. */
export type OpenMode = "read" | "write" | "create" | "create-directory";

/** EFI_FILE_INFO. */
export interface EfiFileInfo extends FileInfo {
  readonly attributes: number;
}

/** As a position, the end of the file. */
export const END_OF_FILE: number = Number.POSITIVE_INFINITY;

const STATUSES: Readonly<Record<FsStatus, Failure>> = {
  NOT_FOUND: "NOT_FOUND",
  NOT_DIRECTORY: "NOT_FOUND",
  DEVICE_ERROR: "DEVICE_ERROR",
  VOLUME_FULL: "VOLUME_FULL",
  VOLUME_CORRUPTED: "VOLUME_CORRUPTED",
  INVALID_NAME: "INVALID_PARAMETER",
  IS_DIRECTORY: "UNSUPPORTED",
  NOT_EMPTY: "ACCESS_DENIED",
  ALREADY_EXISTS: "ACCESS_DENIED",
};

export class FileHandle {
  #position = 0;
  #closed = false;

  /** Without more arguments, the root of a volume. */
  constructor(
    private readonly files: FullFileSystem,
    public path: FilePath = [],
    private readonly mode: OpenMode = "read",
  ) {}

  /** From the root, with a backslash at the end of a directory. */
  get fullName(): string {
    return ["", ...this.path, ...(this.info().directory ? [""] : [])].join("\\");
  }

  get position(): number {
    this.#refuseIf(this.info().directory, "UNSUPPORTED");
    return this.#position;
  }

  /** A directory can only be rewound. A file's position may lie past its end, where a write makes it grow. */
  set position(position: number) {
    const { directory, size } = this.info();
    this.#refuseIf(directory && position !== 0, "UNSUPPORTED");
    this.#position = position === END_OF_FILE ? size : position;
  }

  /** `name` is relative to this directory, unless it starts with a backslash. */
  resolve(name: string): FilePath {
    const path = name.startsWith("\\") ? [] : [...this.path];
    for (const part of name.split("\\").filter((each) => each !== "" && each !== ".")) {
      if (part !== "..") path.push(part);
      else this.#refuseIf(path.pop() === undefined, "NOT_FOUND");
    }
    return path;
  }

  open(name: string, mode: OpenMode = "read"): FileHandle {
    const path = this.resolve(name);
    const found = this.#do((files) => files.stat(path));
    if (!found && mode === "create") this.#do((files) => files.write(path, NO_BYTES));
    else if (!found && mode === "create-directory") this.#do((files) => files.makeDirectory(path));
    else this.#refuseIf(!found, "NOT_FOUND");
    const isReadOnly =
      found && !found.directory && this.#do((files) => files.attributes(path)) & FileAttribute.readOnly;
    this.#refuseIf(mode !== "read" && Boolean(isReadOnly), "ACCESS_DENIED");
    return new FileHandle(this.files, path, mode);
  }

  info(): EfiFileInfo {
    const info = this.#do((files) => files.stat(this.path));
    if (!info) throw new StatusError("DEVICE_ERROR");
    return { ...info, attributes: this.#do((files) => files.attributes(this.path)) };
  }

  /** Only the attributes can be changed through a handle that is open for reading. A name may be a path. */
  setInfo({ name, size, attributes }: Partial<Omit<EfiFileInfo, "directory">>): void {
    this.#refuseIf(this.path.length === 0 && size === undefined, "ACCESS_DENIED");
    if (size !== undefined) {
      const old = this.#forWriting();
      this.#do((files) => files.write(this.path, padded(old, size)));
    }
    if (attributes !== undefined) this.#do((files) => files.setAttributes(this.path, attributes));
    if (name === undefined) return;
    this.#refuseIf(this.mode === "read", "ACCESS_DENIED");
    const path = this.resolve(name.startsWith("\\") ? name : `..\\${name}`);
    this.#do((files) => files.move(this.path, path));
    this.path = path;
  }

  /** EFI_FILE_SYSTEM_INFO. */
  volumeInfo(): { label: string; total: number; free: number } {
    return this.#do((files) => ({ ...files.space(), label: files.label }));
  }

  /** Gives less at the end of the file. */
  read(size: number = END_OF_FILE): Uint8Array {
    const data = this.#do((files) => files.read(this.path));
    this.#refuseIf(this.#position > data.length, "DEVICE_ERROR");
    const part = data.slice(this.#position, this.#position + size);
    this.#position += part.length;
    return part;
  }

  /** A directory's entries, from where the last look stopped. */
  *entries(): Generator<EfiFileInfo> {
    for (const entry of this.#do((files) => files.list(this.path)).slice(this.#position)) {
      this.#position++;
      yield { ...entry, attributes: this.#do((files) => files.attributes([...this.path, entry.name])) };
    }
  }

  write(data: Uint8Array): void {
    const old = this.#forWriting();
    const end = this.#position + data.length;
    this.#do((files) => files.write(this.path, concat(padded(old, this.#position), data, old.subarray(end))));
    this.#position = end;
  }

  /** Closes the handle, whether or not the file could be deleted. */
  delete(): "SUCCESS" | "WARN_DELETE_FAILURE" {
    try {
      this.#refuseIf(this.mode === "read" || this.path.length === 0, "ACCESS_DENIED");
      this.#do((files) => files.remove(this.path));
      return "SUCCESS";
    } catch (error) {
      if (error instanceof StatusError) return "WARN_DELETE_FAILURE";
      throw error;
    } finally {
      this.close();
    }
  }

  /** Writes go straight to the drive, so there is nothing to flush. */
  close(): void {
    this.#closed = true;
  }

  #forWriting(): Uint8Array {
    const old = this.#do((files) => files.read(this.path));
    this.#refuseIf(this.mode === "read", "ACCESS_DENIED");
    return old;
  }

  #refuseIf(refused: boolean, status: Failure): void {
    if (refused) throw new StatusError(status);
  }

  #do<T>(work: (files: FullFileSystem) => T): T {
    this.#refuseIf(this.#closed, "INVALID_PARAMETER");
    try {
      return work(this.files);
    } catch (error) {
      throw error instanceof FsError ? new StatusError(STATUSES[error.status]) : error;
    }
  }
}

/** EFI_FIRMWARE_VOLUME2_PROTOCOL (PI 1.8, volume 3, 3.4.1) over one block of flash. Failures are thrown as StatusErrors. */
import { concat, fromUcs2, padded, ucs2 } from "../../efi/bytes.ts";
import type { Guid } from "../../efi/guid.ts";
import { must, StatusError } from "../../efi/status.ts";
import {
  aligned,
  encodeFile,
  encodeSection,
  FFS2,
  FILE_ALIGNMENT,
  FILE_HEADER_SIZE,
  FileState,
  type FoundFile,
  STATE_OFFSET,
  scanFiles,
  withState,
} from "../../protocols/firmware-file.ts";
import { decodeVolumeHeader, encodeVolumeHeader, VOLUME_HEADER_SIZE } from "../../protocols/firmware-volume.ts";
import { type FlashBlocks, Fvb } from "../flash/blocks.ts";
import { ERASED, FLASH_BLOCK_SIZE } from "../flash/chip.ts";
import { VOLUME_ATTRIBUTES } from "../flash/store-format.ts";
import { readImage } from "./image.ts";
import { findSection, type Part } from "./parts.ts";

/** The file in which a volume keeps its label. */
const LABEL_FILE: Guid = "d2a6f0b4-5c13-47e8-9b7a-3e81c46f2d95";

export interface VolumeInfo {
  readonly label: string;
  /** In bytes. */
  readonly total: number;
  readonly free: number;
}

export function encodeVolume(files: readonly Uint8Array[]): Uint8Array {
  const header = encodeVolumeHeader(FFS2, VOLUME_ATTRIBUTES, FLASH_BLOCK_SIZE, 1);
  return padded(concat(header, aligned(files, FILE_ALIGNMENT, ERASED)), FLASH_BLOCK_SIZE, ERASED);
}

export class FirmwareVolume {
  constructor(
    readonly guid: Guid,
    private readonly flash: FlashBlocks,
    readonly block: number,
  ) {}

  get bytes(): Uint8Array {
    return this.flash.read(this.block, 0, FLASH_BLOCK_SIZE).data;
  }

  /** False for a block that is erased. */
  get exists(): boolean {
    return decodeVolumeHeader(this.bytes) !== undefined;
  }

  get isWritable(): boolean {
    return (this.flash.attributes & Fvb.WRITE_STATUS) !== 0;
  }

  /** The files that count, with their sections. */
  files(): Part[] {
    return this.#parts().filter(({ guid }) => guid !== LABEL_FILE);
  }

  info(): VolumeInfo {
    const label = findSection(this.#parts().find(({ guid }) => guid === LABEL_FILE)?.children ?? [], "name");
    const free = FLASH_BLOCK_SIZE - this.#scan().end;
    return { label: label ? fromUcs2(label.data) : "FLASH", total: FLASH_BLOCK_SIZE, free };
  }

  *setLabel(label: string): Generator<void> {
    yield* this.write(LABEL_FILE, encodeFile(LABEL_FILE, "freeform", [encodeSection("name", ucs2(label))]));
  }

  /**
   * Adds or replaces a whole file, and pauses wherever the power might fail. Each change of state clears one more bit,
   * so at every pause either the old file counts or the new one (2.2.8).
   */
  *write(guid: Guid, file: Uint8Array): Generator<void> {
    this.#refuseIfProtected();
    if (!this.exists || this.#scan().damaged || file.length > this.info().free) this.tidy();
    if (file.length > this.info().free) throw new StatusError("OUT_OF_RESOURCES");
    const { files, end } = this.#scan();
    const old = files.filter((each) => each.guid === guid);
    for (const { offset } of old) this.#mark(offset, FileState.markedForUpdate);
    yield;
    this.#program(end, withState(file.subarray(0, FILE_HEADER_SIZE), FileState.headerValid));
    yield;
    this.#program(end + FILE_HEADER_SIZE, file.subarray(FILE_HEADER_SIZE));
    yield;
    this.#mark(end, FileState.dataValid);
    yield;
    for (const { offset } of old) this.#mark(offset, FileState.deleted);
  }

  remove(guid: Guid): void {
    this.#refuseIfProtected();
    for (const file of this.#scan().files) if (file.guid === guid) this.#mark(file.offset, FileState.deleted);
  }

  /** Wins back the room of old files. A real PC does this by way of a spare block, so it is never left half done. */
  tidy(): void {
    const bytes = this.#tidied();
    this.erase();
    this.#program(0, bytes);
  }

  erase(): void {
    this.#refuseIfProtected();
    must(this.flash.erase(this.block, 1));
  }

  #scan(): ReturnType<typeof scanFiles> {
    return scanFiles(this.bytes, VOLUME_HEADER_SIZE);
  }

  /** In the order of their names, so that the same files always make the same volume. */
  #tidied(): Uint8Array {
    const latest = new Map(this.#scan().files.map((file): [Guid, FoundFile] => [file.guid, file]));
    const files = [...latest.values()].sort((a, b) => (a.guid < b.guid ? -1 : 1));
    return encodeVolume(files.map(({ bytes }) => withState(bytes, FileState.headerValid | FileState.dataValid)));
  }

  #parts(): readonly Part[] {
    return readImage(this.#tidied())[0]?.children ?? [];
  }

  #mark(offset: number, state: number): void {
    this.#program(offset + STATE_OFFSET, Uint8Array.of(~state));
  }

  #program(offset: number, data: Uint8Array): void {
    must(this.flash.write(this.block, offset, data).status);
  }

  #refuseIfProtected(): void {
    if (!this.isWritable) throw new StatusError("WRITE_PROTECTED");
  }
}

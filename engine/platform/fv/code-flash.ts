/** The part of the flash that holds the firmware itself: its volumes, and the search through them. */
import { fromUcs2 } from "../../efi/bytes.ts";
import { type DevicePath, devicePath, volumeFile, volumeNode } from "../../efi/device-path.ts";
import type { Guid } from "../../efi/guid.ts";
import type { Status } from "../../efi/status.ts";
import type { SectionType } from "../../protocols/firmware-file.ts";
import { FlashBlocks, Fvb } from "../flash/blocks.ts";
import type { FlashChip } from "../flash/chip.ts";
import { VOLUME_ATTRIBUTES } from "../flash/store-format.ts";
import { findSection, type Part } from "./parts.ts";
import { FirmwareVolume } from "./volume.ts";

/** Where the processor sees it. */
export const CODE_ADDRESS = 0xffe0_0000;

const MAIN_VOLUME: Guid = "6b1d3c52-7f0e-4a97-9c1b-5e2d8a40f7c3";
const EXTRA_VOLUME: Guid = "91c7e5a3-20d8-4b6f-a4e1-7f53b08c9d26";

/** What a file without a version section counts as. */
const FIRST_VERSION = "1";

export function versionOf(file: Part | undefined): string {
  const section = file && findSection(file.children, "version");
  // The text follows a build number.
  return section ? fromUcs2(section.data.subarray(2)) : FIRST_VERSION;
}

export class CodeFlash {
  /** It holds the applications. */
  readonly main: FirmwareVolume;
  /** It holds whatever else an update brings, and does not exist before one. */
  readonly extra: FirmwareVolume;
  readonly #blocks: FlashBlocks;

  /** As after a reset: writable, and not yet locked. */
  constructor(readonly chip: FlashChip) {
    this.#blocks = new FlashBlocks(chip, VOLUME_ATTRIBUTES & ~Fvb.LOCK_STATUS);
    this.main = new FirmwareVolume(MAIN_VOLUME, this.#blocks, 0);
    this.extra = new FirmwareVolume(EXTRA_VOLUME, this.#blocks, 1);
  }

  get attributes(): number {
    return this.#blocks.attributes;
  }

  /** The release notes of an update carry its version. */
  get version(): string {
    return `postlock ${versionOf(this.firstOfType("freeform"))}`;
  }

  /** Write-protects both volumes until the next reset. */
  lock(): Status {
    return this.#blocks.setAttributes((this.attributes & ~Fvb.WRITE_STATUS) | Fvb.LOCK_STATUS);
  }

  volumes(): FirmwareVolume[] {
    return [this.main, this.extra].filter(({ exists }) => exists);
  }

  firstOfType(type: string): Part | undefined {
    return this.volumes()
      .flatMap((volume) => volume.files())
      .find((file) => file.type === type);
  }

  /** The path of the first file of that name that has such a section. */
  pathOf(guid: Guid, section: keyof typeof SectionType): DevicePath | undefined {
    const isIt = (file: Part): boolean => file.guid === guid && findSection(file.children, section) !== undefined;
    const volume = this.volumes().find((each) => each.files().some(isIt));
    return volume && devicePath(volumeNode(volume.guid), volumeFile(guid));
  }
}

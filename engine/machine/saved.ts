/** A machine as its file holds it: all that survives a loss of power, as JSON. Bytes are in hex. */

import type { AtaCredentials } from "../drives/ata-security.ts";
import type { Run, SavedSectors } from "../drives/media.ts";
import type { DriveProfile } from "../drives/profile.ts";
import type { SanitizeJob } from "../drives/sanitizer.ts";
import type { CardRecord } from "../drives/smart-card.ts";
import type { SpareCell } from "../drives/spare-cells.ts";
import type { TperRecord } from "../drives/tper/providers.ts";
import { chunks, fromHex, toHex } from "../efi/bytes.ts";
import type { KeyboardName } from "../hii/keyboard.ts";
import type { Board } from "../platform/board.ts";
import { ERASED, FLASH_BLOCK_SIZE, programmedPart } from "../platform/flash/chip.ts";
import { FLASH_SIZE } from "../platform/flash/store-format.ts";
import type { PcProfile } from "../platform/pc.ts";
import type { Connection } from "./cables.ts";

export const SAVED_FORMAT = "postlock-machine";
export const SAVED_VERSION = 1;

export interface SavedDrive {
  readonly name: string;
  readonly profile: DriveProfile;
  readonly ata?: AtaCredentials;
  readonly tper?: TperRecord;
  /** Without it, the drive is on the first free port. */
  readonly connection?: Connection | "detached";
  /** Without them, the drive has the factory's files. */
  readonly sectors?: SavedSectors;
  readonly runs?: readonly Run[];
  readonly spare?: readonly SpareCell[];
  readonly sanitize?: SanitizeJob;
}

export interface SavedMachine {
  readonly format: typeof SAVED_FORMAT;
  readonly version: typeof SAVED_VERSION;
  readonly seed: number;
  /** How often the machine has been opened. Each time has a random stream of its own. */
  readonly generation: number;
  readonly keyboard: KeyboardName;
  readonly board: Board;
  /** How it differs from edk2, if it does. */
  readonly pc?: PcProfile;
  /** By block number, without the erased end of each block. */
  readonly flash: Readonly<Record<string, string>>;
  /** The firmware itself, in the same way, if it is not the factory's. */
  readonly code?: Readonly<Record<string, string>>;
  readonly drives: readonly SavedDrive[];
  /** The smart cards that have been used. */
  readonly cards: readonly CardRecord[];
  /** The name of the one in the reader. */
  readonly card?: string;
}

export function saveFlash(image: Uint8Array): SavedMachine["flash"] {
  const blocks = chunks(image, FLASH_BLOCK_SIZE).map(
    (block, number) => [number, toHex(programmedPart(block))] as const,
  );
  return Object.fromEntries(blocks.filter(([, bytes]) => bytes));
}

export function loadFlash(saved: SavedMachine["flash"], size: number = FLASH_SIZE): Uint8Array {
  const image = new Uint8Array(size).fill(ERASED);
  for (const [number, bytes] of Object.entries(saved)) image.set(fromHex(bytes), Number(number) * FLASH_BLOCK_SIZE);
  return image;
}

/** A copy that shares nothing with the original. */
export function copyOf<T>(data: T): T {
  return data === undefined ? data : JSON.parse(JSON.stringify(data));
}

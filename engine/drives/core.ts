/** A drive behind its interface: what every bus's command parser calls. It lives from one loss of power to the next. */

import { chunks, isZero } from "../efi/bytes.ts";
import type { Emit } from "../efi/flow.ts";
import type { Random } from "../efi/random.ts";
import { SECTOR_SIZE } from "../protocols/ata/commands.ts";
import { Uids } from "../protocols/tcg/uids.ts";
import { type AtaCredentials, AtaSecurity } from "./ata-security.ts";
import type { DriveEvent, EraseCause } from "./events.ts";
import type { Media } from "./media.ts";
import type { DriveProfile } from "./profile.ts";
import type { TperRecord } from "./tper/providers.ts";
import type { Direction } from "./tper/ranges.ts";
import { SSC_TRAITS } from "./tper/ssc.ts";
import { Tper } from "./tper/tper.ts";
import { Xts } from "./xts.ts";

/** What survives a loss of power. */
export interface DriveRecord {
  readonly profile: DriveProfile;
  readonly ata?: AtaCredentials;
  readonly tper?: TperRecord;
  readonly media: Media;
}

export type MediaError = "locked" | "out-of-range" | "bad-length";

export const MAX_SECTORS_AT_ONCE = 0x10000;

export class DriveCore {
  readonly profile: DriveProfile;
  readonly media: Media;
  readonly ata: AtaSecurity | undefined;
  readonly tper: Tper | undefined;

  constructor(
    { profile, ata, tper, media }: DriveRecord,
    random: Random,
    readonly emit: Emit<DriveEvent>,
  ) {
    this.profile = profile;
    this.media = media;
    this.ata = ata && new AtaSecurity(profile, ata, random, media, emit);
    const host = {
      profile,
      random,
      emit,
      hasAtaPassword: () => ata?.user !== undefined,
      clearSectors: () => media.clear(),
    };
    this.tper = tper && profile.tcg && new Tper({ ...host, traits: SSC_TRAITS[profile.tcg] }, tper);
    this.tper?.reset("power-cycle");
  }

  /** ATA Security is gone for as long as the Locking SP is active. */
  get availableAta(): AtaSecurity | undefined {
    return this.tper?.providers.lockingActive ? undefined : this.ata;
  }

  erase(by: EraseCause): void {
    this.media.clear();
    this.emit({ type: "media-erased", by, how: "sectors" });
  }

  read(lba: number, count: number): Uint8Array | MediaError {
    const error = this.#check("read", lba, count);
    if (error) return error;
    const data = this.readUnlocked(lba, count);
    const providers = this.tper?.providers;
    const shadowed = Math.min(count, (providers?.ranges.shadowedSectors ?? 0) - lba);
    if (providers && shadowed > 0)
      data.set(providers.locking.readBytes(Uids.MBR, lba * SECTOR_SIZE, shadowed * SECTOR_SIZE));
    return data;
  }

  /** What was written under another key comes back as noise. */
  readUnlocked(lba: number, count: number): Uint8Array {
    const data = new Uint8Array(count * SECTOR_SIZE);
    for (const [i, cipher] of this.#ciphers(lba, count).entries()) {
      const stored = this.media.read(lba + i);
      if (stored) data.set(cipher?.decrypt(lba + i, stored) ?? stored, i * SECTOR_SIZE);
    }
    return data;
  }

  /** Like an SSD, the drive keeps nothing for a sector of zeros. */
  writeUnlocked(lba: number, data: Uint8Array): void {
    const ciphers = this.#ciphers(lba, data.length / SECTOR_SIZE);
    for (const [i, sector] of chunks(data, SECTOR_SIZE).entries()) {
      this.media.write(lba + i, isZero(sector) ? undefined : (ciphers[i]?.encrypt(lba + i, sector) ?? sector));
    }
  }

  write(lba: number, count: number, data: Uint8Array | undefined): MediaError | undefined {
    const error = this.#check("write", lba, count);
    if (error || data?.length !== count * SECTOR_SIZE) return error ?? "bad-length";
    this.writeUnlocked(lba, data);
    return undefined;
  }

  /** One for each sector, under the key of its range. Undefined where the drive does not encrypt. */
  #ciphers(lba: number, count: number): (Xts | undefined)[] {
    const providers = this.tper?.providers;
    const numbers = providers?.ranges.of(lba, count) ?? Array<number>(count).fill(0);
    const keys = new Map([...new Set(numbers)].map((number) => [number, providers?.key(number)]));
    const ciphers = new Map([...keys].map(([number, key]) => [number, key && new Xts(key)]));
    return numbers.map((number) => ciphers.get(number));
  }

  #check(direction: Direction, lba: number, count: number): MediaError | undefined {
    if (count > MAX_SECTORS_AT_ONCE) return "bad-length";
    if (lba + count > this.media.sectorCount) return "out-of-range";
    if (!this.ata?.status().locked && !this.#rangeLocked(direction, lba, count)) return undefined;
    this.emit({ type: "media-refused", reason: "locked" });
    return "locked";
  }

  /** The shadow MBR can be read whatever the locks say, and can never be written from here. */
  #rangeLocked(direction: Direction, lba: number, count: number): boolean {
    const ranges = this.tper?.providers.ranges;
    if (!ranges) return false;
    const shadowed = Math.min(count, Math.max(0, ranges.shadowedSectors - lba));
    if (shadowed > 0 && direction === "write") return true;
    return [...new Set(ranges.of(lba + shadowed, count - shadowed))].some((number) =>
      ranges.isLocked(number, direction),
    );
  }
}

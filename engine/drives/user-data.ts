/** The sectors as a host sees them when no lock is in the way: the media behind its encryption. */

import { chunks, equalBytes, fromHex, isZero, toHex } from "../efi/bytes.ts";
import { SECTOR_SIZE } from "../protocols/sectors.ts";
import { GLOBAL_RANGE } from "../protocols/tcg/uids.ts";
import type { Run } from "./media.ts";
import { isSolidState } from "./profile.ts";
import type { DriveRecord } from "./record.ts";
import { afterRetiring, type SpareCell } from "./spare-cells.ts";
import type { Providers } from "./tper/providers.ts";
import type { Extent } from "./tper/ranges.ts";
import { Xts } from "./xts.ts";

const PATTERN_SIZE = 4;
/** Fewer sectors of a pattern are stored like any others, and so can end up in spare cells. */
const SHORTEST_RUN = 8;
const KEY_CHECK_BLOCK = new Uint8Array(16);

/** What a wiping tool writes: the same four bytes over and over. */
function isPattern(sector: Uint8Array): boolean {
  for (let i = PATTERN_SIZE; i < sector.length; i++) if (sector[i] !== sector[i - PATTERN_SIZE]) return false;
  return true;
}

/** Neighbours that hold the same pattern make one group. Every other sector is a group of its own. */
function groupsOf(data: Uint8Array): { sector: Uint8Array; count: number; patterned: boolean }[] {
  const groups: ReturnType<typeof groupsOf> = [];
  for (const sector of chunks(data, SECTOR_SIZE)) {
    const [last, patterned] = [groups.at(-1), isPattern(sector)];
    const same = last?.patterned && equalBytes(last.sector.subarray(0, PATTERN_SIZE), sector.subarray(0, PATTERN_SIZE));
    if (last && patterned && same) last.count++;
    else groups.push({ sector, count: 1, patterned });
  }
  return groups;
}

function keyCheck(cipher: Xts | undefined): string | undefined {
  return cipher && toHex(cipher.encrypt(0, KEY_CHECK_BLOCK).subarray(0, 8));
}

export class UserData {
  constructor(
    private readonly record: DriveRecord,
    private readonly providers: Providers | undefined,
  ) {}

  /** What was written under another key comes back as noise. */
  read(lba: number, count: number): Uint8Array {
    const data = new Uint8Array(count * SECTOR_SIZE);
    for (const { number, start, end } of this.#pieces(lba, count)) {
      const cipher = this.#cipher(number);
      const opened = new Map<Run, Uint8Array | undefined>();
      const open = (at: number, stored: Uint8Array): Uint8Array => cipher?.decrypt(at, stored) ?? stored;
      const ofRun = (at: number, run: Run): Uint8Array => {
        if (!opened.has(run))
          opened.set(run, run.keyCheck === keyCheck(cipher) ? open(0, fromHex(run.sector)) : undefined);
        return opened.get(run) ?? open(at, fromHex(run.sector));
      };
      for (let at = start; at < end; at++) {
        const stored = this.record.media.read(at);
        if (stored)
          data.set(stored instanceof Uint8Array ? open(at, stored) : ofRun(at, stored), (at - lba) * SECTOR_SIZE);
      }
    }
    return data;
  }

  write(lba: number, data: Uint8Array): void {
    const retired = this.#release(lba, data.length / SECTOR_SIZE);
    for (const { number, start, end } of this.#pieces(lba, data.length / SECTOR_SIZE)) {
      const cipher = this.#cipher(number);
      let at = start;
      const part = data.subarray((start - lba) * SECTOR_SIZE, (end - lba) * SECTOR_SIZE);
      for (const { sector, count } of groupsOf(part)) {
        const past = at + count;
        if (count >= SHORTEST_RUN || isZero(sector)) this.#fill({ start: at, end: past }, sector, cipher);
        else for (; at < past; at++) this.record.media.write(at, cipher?.encrypt(at, sector) ?? sector);
        at = past;
      }
    }
    // A sector that is written again as it was would only crowd out the cells that tell something.
    this.#retire(retired.filter((cell) => !this.#stillHolds(cell)));
  }

  /** Writes one sector's bytes to them all. */
  writeSame(lba: number, count: number, sector: Uint8Array): void {
    this.trim(lba, count);
    for (const piece of this.#pieces(lba, count)) this.#fill(piece, sector, this.#cipher(piece.number));
  }

  countAlike(lba: number): number {
    const { media } = this.record;
    const stored = media.read(lba);
    const [piece] = this.#pieces(lba, media.sectorCount - lba);
    if (!piece || stored instanceof Uint8Array) return 1;
    if (stored && stored.keyCheck !== keyCheck(this.#cipher(piece.number))) return 1;
    return Math.min(piece.end, media.nextChange(lba)) - lba;
  }

  /** They read as zeros from now on. */
  trim(lba: number, count: number): void {
    this.#retire(this.#release(lba, count));
  }

  /** What only the drive itself can do: it clears this share of its sectors, and at the end its spare cells. */
  erase(share = 1): void {
    const { media } = this.record;
    media.release(0, Math.ceil(Math.min(share, 1) * media.sectorCount));
    if (share >= 1) delete this.record.spare;
  }

  erasePart(start: number, end: number): void {
    this.record.media.release(start, end);
    this.record.spare &&= this.record.spare.filter(({ lba }) => lba < start || lba >= end);
  }

  forgetSpareOf(ranges: readonly number[]): void {
    this.record.spare &&= this.record.spare.filter(({ range }) => !ranges.includes(range));
  }

  /** What somebody would find who read the chips and had the drive's keys. */
  spareCells(): { lba: number; data: Uint8Array }[] {
    return (this.record.spare ?? []).map(({ lba, range, sector }) => ({
      lba,
      data: this.#cipher(range)?.decrypt(lba, fromHex(sector)) ?? fromHex(sector),
    }));
  }

  /** Zeros need no room, unless they are encrypted: then a new key has to turn them into noise. */
  #fill({ start, end }: Omit<Extent, "number">, sector: Uint8Array, cipher: Xts | undefined): void {
    if (cipher)
      this.record.media.fill({ start, end, sector: toHex(cipher.encrypt(0, sector)), keyCheck: keyCheck(cipher) });
    else if (!isZero(sector)) this.record.media.fill({ start, end, sector: toHex(sector) });
  }

  /** Returns what solid state would keep of them. */
  #release(lba: number, count: number): SpareCell[] {
    return this.#pieces(lba, count).flatMap(({ number, start, end }) => {
      const released = this.record.media.release(start, end);
      if (!isSolidState(this.record.profile)) return [];
      return released.map(([at, sector]) => ({ lba: at, range: number, sector: toHex(sector) }));
    });
  }

  #stillHolds({ lba, sector }: SpareCell): boolean {
    const stored = this.record.media.read(lba);
    return stored instanceof Uint8Array && toHex(stored) === sector;
  }

  #retire(cells: readonly SpareCell[]): void {
    if (cells.length > 0) this.record.spare = afterRetiring(this.record.spare ?? [], cells);
  }

  #pieces(lba: number, count: number): Extent[] {
    if (count === 0) return [];
    return this.providers?.ranges.pieces(lba, lba + count) ?? [{ number: GLOBAL_RANGE, start: lba, end: lba + count }];
  }

  /** Undefined where the drive does not encrypt. */
  #cipher(range: number): Xts | undefined {
    const key = this.providers?.key(range);
    return key && new Xts(key);
  }
}

/** What the Locking table and MBRControl mean for the sectors. */
import { SECTOR_SIZE } from "../../protocols/sectors.ts";
import { Column, GLOBAL_RANGE, RESET_TYPES, type ResetType, range, Uids } from "../../protocols/tcg/uids.ts";
import { SHADOW_MBR_SIZE } from "./locking-sp.ts";
import type { Sp } from "./sp.ts";

export type Direction = "read" | "write";

export interface Extent {
  readonly number: number;
  readonly start: number;
  readonly end: number;
}

const { RangeStart, RangeLength, ReadLockEnabled, WriteLockEnabled, ReadLocked, WriteLocked, LockOnReset } =
  Column.Locking;
const { Enable, Done, DoneOnReset } = Column.MBRControl;

const LOCKS = { read: [ReadLockEnabled, ReadLocked], write: [WriteLockEnabled, WriteLocked] } as const;

export class Ranges {
  /** The global range first. */
  readonly numbers: readonly number[];

  constructor(
    private readonly sp: Sp,
    count: number,
  ) {
    this.numbers = Array.from({ length: count + 1 }, (_, n) => n);
  }

  /** The ranges that have sectors of their own. All other sectors are the global range's. */
  extents(): Extent[] {
    return this.numbers.slice(1).flatMap((number) => {
      const [start, length] = [this.sp.number(range(number), RangeStart), this.sp.number(range(number), RangeLength)];
      return length > 0 ? [{ number, start, end: start + length }] : [];
    });
  }

  /** These sectors, cut where they pass from one range into another. */
  pieces(start: number, end: number): Extent[] {
    const extents = this.extents();
    const edges = extents.flatMap((each) => [each.start, each.end]).filter((edge) => edge > start && edge < end);
    const starts = start < end ? [...new Set([start, ...edges])].sort((a, b) => a - b) : [];
    return starts.map((first, i) => ({
      number: extents.find((each) => first >= each.start && first < each.end)?.number ?? GLOBAL_RANGE,
      start: first,
      end: starts[i + 1] ?? end,
    }));
  }

  /** A lock takes both its columns (Core 2.01, 3.3.6.5.3). */
  isLocked(number: number, direction: Direction): boolean {
    return LOCKS[direction].every((column) => this.sp.flag(range(number), column));
  }

  anyLocked(directions: readonly Direction[] = ["read", "write"]): boolean {
    return this.numbers.some((number) => directions.some((direction) => this.isLocked(number, direction)));
  }

  anyLockEnabled(): boolean {
    return this.numbers.some((number) =>
      Object.values(LOCKS).some(([enabled]) => this.sp.flag(range(number), enabled)),
    );
  }

  get mbr(): { readonly enabled: boolean; readonly done: boolean } {
    return { enabled: this.sp.flag(Uids.MBRControl, Enable), done: this.sp.flag(Uids.MBRControl, Done) };
  }

  /** How many sectors at the start of the drive the shadow MBR now stands in for. */
  get shadowedSectors(): number {
    const { enabled, done } = this.mbr;
    return enabled && !done ? SHADOW_MBR_SIZE / SECTOR_SIZE : 0;
  }

  reset(type: ResetType): void {
    const { sp } = this;
    for (const row of this.numbers
      .map(range)
      .filter((each) => sp.list(each, LockOnReset).includes(RESET_TYPES[type]))) {
      for (const [enabled, locked] of Object.values(LOCKS)) if (sp.flag(row, enabled)) sp.setCell(row, locked, 1n);
    }
    if (this.mbr.done && sp.list(Uids.MBRControl, DoneOnReset).includes(RESET_TYPES[type]))
      sp.setCell(Uids.MBRControl, Done, 0n);
  }
}

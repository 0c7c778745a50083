/** MODE SENSE (SPC-4, 6.13), for a disk on which nothing can be changed. */

import { be, concat, hasBit, layout, NO_BYTES, readBe } from "../../efi/bytes.ts";
import { SECTOR_SIZE } from "../sectors.ts";
import { Scsi, Sense } from "./commands.ts";

const ALL_PAGES = 0x3f;
const ALL_SUBPAGES = 0xff;
const [CHANGEABLE, SAVED] = [1, 3];
const NO_BLOCK_DESCRIPTOR_BIT = 3;

/** Each without its two bytes of header. */
function pagesOf(writeCache: boolean): Record<number, Uint8Array> {
  return {
    1: layout(10, { 0: [0x80] }), // error recovery: bad sectors are replaced when written
    8: layout(18, { 0: [writeCache ? 0x04 : 0] }), // caching
    10: layout(10, { 0: [0x02], 6: [0xff, 0xff] }), // control: logs are not saved, and it is never busy for too long
    28: layout(10, { 1: [0x06] }), // informational exceptions are reported when asked for
  };
}

/** The data, or one of `Sense`. */
export function modeSense(
  { sectors, writeCache = true }: { readonly sectors: number; readonly writeCache?: boolean },
  cdb: Uint8Array,
): Uint8Array | number {
  const [control, wanted, subpage] = [readBe(cdb, 2, 1) >> 6, readBe(cdb, 2, 1) & ALL_PAGES, readBe(cdb, 3, 1)];
  if (control === SAVED) return Sense.SAVING_NOT_SUPPORTED;
  const pages = Object.entries(pagesOf(writeCache))
    .filter(([code]) => wanted === ALL_PAGES || wanted === Number(code))
    .map(([code, page]) =>
      concat(Uint8Array.of(Number(code), page.length), control === CHANGEABLE ? page.fill(0) : page),
    );
  if (pages.length === 0 || (subpage !== 0 && subpage !== ALL_SUBPAGES)) return Sense.INVALID_FIELD;

  const blocks = hasBit(readBe(cdb, 1, 1), NO_BLOCK_DESCRIPTOR_BIT)
    ? NO_BYTES
    : concat(be(4, Math.min(sectors, 0xffff_ffff)), be(4, SECTOR_SIZE));
  const body = concat(blocks, ...pages);
  return cdb[0] === Scsi.MODE_SENSE_6
    ? concat(Uint8Array.of(body.length + 3, 0, 0, blocks.length), body).subarray(0, readBe(cdb, 4, 1))
    : concat(be(2, body.length + 6), be(6, blocks.length), body).subarray(0, readBe(cdb, 7, 2));
}

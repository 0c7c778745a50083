/** Small builders for the binary formats that `postlock forms` reads, written from the specifications. */
import { compress } from "lzma1";
import { ascii, concat, layout, le, padded, ucs2 } from "../../engine/efi/bytes.ts";
import { guidBytes } from "../../engine/efi/guid.ts";
import { aligned, encodeFile, encodeSection, FFS2, LZMA_SECTION } from "../../engine/protocols/firmware-file.ts";
import { encodeVolumeHeader } from "../../engine/protocols/firmware-volume.ts";

export const GUID = "12345678-9abc-def0-1122-334455667788";

const u16 = (...values) => concat(...values.map((value) => le(2, value)));
const bytes = (...values) => Uint8Array.from(values);

export function op(code, body = bytes(), ...scope) {
  const head = concat(bytes(code, (2 + body.length) | (scope.length > 0 ? 0x80 : 0)), body);
  return scope.length > 0 ? concat(head, ...scope, bytes(0x29, 2)) : head;
}

const hiiPackage = (type, body) => concat(le(3, body.length + 4), bytes(type), body);
const question = (prompt, id, offset, ...own) => concat(u16(prompt, 0, id, 1, offset), bytes(0), ...own);
const option = (text, flags, value) => op(0x09, concat(u16(text), bytes(flags, 0, value)));

export const formPackage = (...content) =>
  hiiPackage(
    2,
    op(
      0x0e,
      concat(guidBytes(GUID), u16(2, 0), bytes(0)),
      op(0x24, concat(guidBytes(GUID), u16(1, 32), ascii("Data\0"))),
      ...content,
    ),
  );

export const form = (...content) => op(0x01, u16(1, 3), ...content);

export function stringPackage(texts) {
  const blocks = ["English", ...texts].map((text) => concat(bytes(0x14), ucs2(text)));
  return hiiPackage(4, concat(le(4, 52), le(4, 52), new Uint8Array(32), u16(1), ascii("en-US\0"), ...blocks, bytes(0)));
}

export const STRINGS = stringPackage([
  "Fan Setup",
  "Cooling",
  "Manual",
  "Speed",
  "Mode",
  "Quiet",
  "Loud",
  "Order",
  "Too fast",
  "Name",
  "Bits",
]);

export const FORMS = formPackage(
  form(
    op(0x06, question(4, 1, 0, bytes(0))),
    op(
      0x0a,
      bytes(),
      op(0x12, u16(1, 1), op(0x17)),
      op(
        0x07,
        question(5, 2, 2, bytes(0x11), u16(10, 900, 10)),
        op(0x5b, concat(u16(0), bytes(1), u16(300))),
        op(0x11, u16(10), op(0x58, bytes(), op(0x43, u16(800)), op(0x31))),
      ),
    ),
    op(0x05, question(6, 3, 4, bytes(0x10, 0, 1, 0)), option(7, 0, 0), option(8, 0x10, 1)),
    op(
      0x23,
      question(9, 4, 6, bytes(2, 0)),
      option(7, 0, 1),
      option(8, 0, 2),
      op(0x5b, concat(u16(0), bytes(0x0b, 2, 1))),
    ),
    op(0x1c, question(11, 5, 8, bytes(0, 8, 0)), op(0x1d, bytes(1))),
    op(
      0x5f,
      guidBytes("82ddd68b-9163-4187-9b27-20a8fd60a71d"),
      op(0x07, question(12, 6, 243, bytes(0x83), le(4, 5), le(4, 7), le(4, 1))),
    ),
  ),
);

export function packageList(...packages) {
  const body = concat(...packages, hiiPackage(0xdf, bytes()));
  return concat(guidBytes(GUID), le(4, 20 + body.length), body);
}

/** Each array is preceded by its length, as edk2's build embeds it. */
export function driver(...arrays) {
  const data = concat(...arrays.flatMap((array) => [new Uint8Array(24), le(4, array.length + 4), array]));
  return concat(
    layout(0x100, {
      0: ascii("MZ"),
      60: le(4, 0x40),
      64: ascii("PE"),
      70: u16(1),
      104: le(4, data.length),
      108: le(4, 0x100),
    }),
    data,
  );
}

export function volume(...files) {
  const body = aligned(files, 8, 0xff);
  const blocks = Math.ceil((72 + body.length) / 512);
  return padded(concat(encodeVolumeHeader(FFS2, 0x800, 512, blocks), body), blocks * 512, 0xff);
}

export const lzma = (section, stream = compress(section)) =>
  encodeSection("GUID-defined", concat(guidBytes(LZMA_SECTION), u16(24, 1), stream));

export const nested = (inner, wrap = (section) => section) =>
  volume(encodeFile(GUID, "volume image", [wrap(encodeSection("volume image", inner))]));

export const DRIVER_VOLUME = volume(
  encodeFile(GUID, "driver", [encodeSection("PE32", driver(FORMS, STRINGS)), encodeSection("name", ucs2("FanDxe"))]),
);

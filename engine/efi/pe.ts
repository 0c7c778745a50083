/** PE32+ images: just enough to make a small one, to recognise one, and to hash one as Authenticode does. */
import { ascii, concat, fromAscii, layout, le, padded, readLe } from "./bytes.ts";

const X64 = 0x8664;
const PE32_PLUS = 0x20b;
const EFI_APPLICATION = 10;
const ALIGNMENT = 0x200;
const SECTION_HEADER_SIZE = 40;
const OPTIONAL_HEADER_SIZE = 240;

/** From the start of the optional header. */
const Optional = { sizeOfHeaders: 60, checksum: 64, subsystem: 68, certificates: 144 } as const;

/** `xor eax, eax; ret`. Our loaders have their name behind it. */
const CODE = Uint8Array.of(0x31, 0xc0, 0xc3);

/** An application that would return at once. */
export function buildApplication(name: string): Uint8Array {
  const optional = layout(OPTIONAL_HEADER_SIZE, {
    0: le(2, PE32_PLUS),
    4: le(4, ALIGNMENT),
    16: concat(le(4, ALIGNMENT), le(4, ALIGNMENT)),
    32: concat(le(4, ALIGNMENT), le(4, ALIGNMENT)),
    56: le(4, 2 * ALIGNMENT),
    [Optional.sizeOfHeaders]: le(4, ALIGNMENT),
    [Optional.subsystem]: le(2, EFI_APPLICATION),
    108: le(4, 16),
  });
  const sizesAndAddresses = concat(...Array.from({ length: 4 }, () => le(4, ALIGNMENT)));
  const headers = concat(
    layout(0x40, { 0: ascii("MZ"), 60: le(4, 0x40) }),
    layout(24, { 0: ascii("PE"), 4: le(2, X64), 6: le(2, 1), 20: le(2, OPTIONAL_HEADER_SIZE), 22: le(2, 0x22) }),
    optional,
    layout(SECTION_HEADER_SIZE, { 0: ascii(".text"), 8: sizesAndAddresses, 36: le(4, 0x6000_0020) }),
  );
  return concat(padded(headers, ALIGNMENT), padded(concat(CODE, ascii(name)), ALIGNMENT));
}

export class PeImage {
  /** Undefined unless the bytes have both signatures. */
  static of(bytes: Uint8Array): PeImage | undefined {
    const header = readLe(bytes, 60, 4);
    return readLe(bytes, 0, 2) === 0x5a4d && readLe(bytes, header, 4) === 0x4550
      ? new PeImage(bytes, header)
      : undefined;
  }

  /** The bytes that the headers lay claim to, which a file that is cut short does not have. */
  readonly size: number;
  readonly #optional: number;
  readonly #sections: readonly (readonly [start: number, end: number])[];

  private constructor(
    readonly bytes: Uint8Array,
    private readonly header: number,
  ) {
    this.#optional = header + 24;
    const table = this.#optional + readLe(bytes, header + 20, 2);
    this.#sections = Array.from({ length: readLe(bytes, header + 6, 2) }, (_, i) => {
      const [size, start] = [16, 20].map((field) => readLe(bytes, table + i * SECTION_HEADER_SIZE + field, 4)) as [
        number,
        number,
      ];
      return [start, start + size] as const;
    }).sort(([a], [b]) => a - b);
    this.size = this.#sections.reduce(
      (most, [, end]) => Math.max(most, end),
      table + this.#sections.length * SECTION_HEADER_SIZE,
    );
  }

  get isX64Application(): boolean {
    const { bytes } = this;
    return (
      this.size <= bytes.length &&
      readLe(bytes, this.header + 4, 2) === X64 &&
      readLe(bytes, this.#optional, 2) === PE32_PLUS &&
      readLe(bytes, this.#optional + Optional.subsystem, 2) === EFI_APPLICATION
    );
  }

  /** What one of our own calls itself. */
  get name(): string {
    return fromAscii(this.bytes.subarray((this.#sections[0]?.[0] ?? 0) + CODE.length).subarray(0, 60));
  }

  /** All but the checksum and the signatures, so that signing an image does not change its hash. */
  hashedBytes(): Uint8Array {
    const { bytes } = this;
    const [checksum, certificates] = [this.#optional + Optional.checksum, this.#optional + Optional.certificates];
    return concat(
      bytes.subarray(0, checksum),
      bytes.subarray(checksum + 4, certificates),
      bytes.subarray(certificates + 8, readLe(bytes, this.#optional + Optional.sizeOfHeaders, 4)),
      ...this.#sections.map(([start, end]) => bytes.subarray(start, end)),
      bytes.subarray(this.size, bytes.length - readLe(bytes, certificates + 4, 4)),
    );
  }
}

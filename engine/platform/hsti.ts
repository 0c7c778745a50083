/** Hardware Security Test Interface tables, which the firmware publishes for the OS. */
import { concat, fromUcs2, le, padded, readLe, ucs2 } from "../efi/bytes.ts";
import type { Status } from "../efi/status.ts";

export const PLATFORM_REFERENCE = 1;

const VERSION = 3;
const ID_SIZE = 512;
const FEATURES_OFFSET = 12 + ID_SIZE;

export interface HstiTable {
  readonly role: number;
  readonly implementation: string;
  /** Three bit fields of one size. */
  readonly required: Uint8Array;
  readonly implemented: Uint8Array;
  readonly verified: Uint8Array;
  readonly errors: string;
}

export function encodeHsti({ role, implementation, required, implemented, verified, errors }: HstiTable): Uint8Array {
  const head = concat(le(4, VERSION), le(4, role), padded(ucs2(implementation), ID_SIZE), le(4, required.length));
  return concat(head, required, implemented, verified, ucs2(errors));
}

/** Undefined unless the version, the role, the sizes and both strings' ends are right. */
export function decodeHsti(bytes: Uint8Array): HstiTable | undefined {
  const [role, size] = [readLe(bytes, 4, 4), readLe(bytes, FEATURES_OFFSET - 4, 4)];
  const field = (index: number): Uint8Array =>
    bytes.slice(FEATURES_OFFSET + index * size, FEATURES_OFFSET + (index + 1) * size);
  const implementation = fromUcs2(bytes.subarray(8, 8 + ID_SIZE));
  const errors = fromUcs2(bytes.subarray(FEATURES_OFFSET + 3 * size));
  const whole =
    bytes.length === FEATURES_OFFSET + 3 * size + 2 * errors.length + 2 && implementation.length < ID_SIZE / 2;
  if (!whole || readLe(bytes, 0, 4) !== VERSION || role < 1 || role > 4) return undefined;
  return { role, implementation, required: field(0), implemented: field(1), verified: field(2), errors };
}

/** Without an implementation, the first table of the role. */
export type HstiName = Pick<HstiTable, "role"> & Partial<Pick<HstiTable, "implementation">>;

export class HstiTables {
  readonly #tables: HstiTable[] = [];

  publish(bytes: Uint8Array): Status {
    const table = decodeHsti(bytes);
    if (!table) return "VOLUME_CORRUPTED";
    if (this.find(table)) return "ALREADY_STARTED";
    this.#tables.push(table);
    return "SUCCESS";
  }

  find({ role, implementation }: HstiName): HstiTable | undefined {
    return this.#tables.find(
      (table) => table.role === role && (implementation ?? table.implementation) === table.implementation,
    );
  }

  setVerified(name: HstiName, byte: number, mask: number, verified: boolean): Status {
    const bits = this.find(name)?.verified;
    const old = bits?.[byte];
    if (!bits || old === undefined) return bits ? "UNSUPPORTED" : "NOT_STARTED";
    bits[byte] = verified ? old | mask : old & ~mask;
    return "SUCCESS";
  }

  setErrors(name: HstiName, errors: string): Status {
    const table = this.find(name);
    if (!table) return "NOT_STARTED";
    this.#tables[this.#tables.indexOf(table)] = { ...table, errors };
    return "SUCCESS";
  }

  appendError(name: HstiName, error: string): Status {
    return this.setErrors(name, this.find(name)?.errors + error);
  }
}

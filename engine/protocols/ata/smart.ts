/** The SMART feature set (ACS-3, 7.48). */

import { concat, layout, le } from "../../efi/bytes.ts";
import { SECTOR_SIZE } from "../sectors.ts";
import { withChecksum } from "./commands.ts";

/** In the Features register. */
export const Smart = {
  READ_DATA: 0xd0,
  READ_THRESHOLDS: 0xd1,
  AUTOSAVE: 0xd2,
  READ_LOG: 0xd5,
  ENABLE: 0xd8,
  DISABLE: 0xd9,
  RETURN_STATUS: 0xda,
} as const;

/** In bits 23:8 of the LBA register. RETURN STATUS leaves it there if the drive is healthy. */
export const SMART_SIGNATURE = 0xc24f;

export const SmartLog = { directory: 0x00, errors: 0x01 } as const;

export interface SmartAttribute {
  readonly id: number;
  /** From 100 down. The drive is failing once it has reached the threshold. */
  readonly value: number;
  readonly threshold: number;
  readonly raw: number;
}

const REVISION = le(2, 0x10);
const ATTRIBUTE_SIZE = 12;
const [PREDICTS_FAILURE, ALWAYS_UPDATED] = [1, 2];

export function encodeSmartData(attributes: readonly SmartAttribute[]): Uint8Array {
  const entries = attributes.map(({ id, value, threshold, raw }) =>
    layout(ATTRIBUTE_SIZE, {
      0: [id, ALWAYS_UPDATED | (threshold > 0 ? PREDICTS_FAILURE : 0)],
      3: [value, value],
      5: le(6, raw),
    }),
  );
  // Bytes 368 and 370: it saves its attributes by itself, and has an error log.
  return withChecksum(layout(SECTOR_SIZE, { 0: REVISION, 2: concat(...entries), 368: [3], 370: [1] }));
}

export function encodeSmartThresholds(attributes: readonly SmartAttribute[]): Uint8Array {
  const entries = attributes.map(({ id, threshold }) => layout(ATTRIBUTE_SIZE, { 0: [id, threshold] }));
  return withChecksum(layout(SECTOR_SIZE, { 0: REVISION, 2: concat(...entries) }));
}

/** Of logs that are one sector long. */
export function encodeLogDirectory(logs: readonly number[]): Uint8Array {
  return layout(SECTOR_SIZE, { 0: [1], ...Object.fromEntries(logs.map((log) => [log * 2, [1]])) });
}

export function emptyErrorLog(): Uint8Array {
  return withChecksum(layout(SECTOR_SIZE, { 0: [1] }));
}

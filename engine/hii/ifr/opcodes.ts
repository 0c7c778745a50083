/** IFR as a tree of opcodes (UEFI 2.10, 33.3.8). */
import { hex, readLe } from "../../efi/bytes.ts";
import { type Guid, readGuid } from "../../efi/guid.ts";
import { InputError } from "../../efi/input-error.ts";
import type { StringId } from "../model.ts";
import { readBits } from "../struct.ts";

const MAX_IFR_DEPTH = 64;

/** In the order of their codes, from 1. */
const NAMES = `FORM SUBTITLE TEXT IMAGE ONE_OF CHECKBOX NUMERIC PASSWORD ONE_OF_OPTION SUPPRESS_IF LOCKED ACTION
  RESET_BUTTON FORM_SET REF NO_SUBMIT_IF INCONSISTENT_IF EQ_ID_VAL EQ_ID_ID EQ_ID_VAL_LIST AND OR NOT RULE GRAY_OUT_IF
  DATE TIME STRING REFRESH DISABLE_IF ANIMATION TO_LOWER TO_UPPER MAP ORDERED_LIST VARSTORE VARSTORE_NAME_VALUE
  VARSTORE_EFI VARSTORE_DEVICE VERSION END MATCH GET SET READ WRITE EQUAL NOT_EQUAL GREATER_THAN GREATER_EQUAL LESS_THAN
  LESS_EQUAL BITWISE_AND BITWISE_OR BITWISE_NOT SHIFT_LEFT SHIFT_RIGHT ADD SUBTRACT MULTIPLY DIVIDE MODULO RULE_REF
  QUESTION_REF1 QUESTION_REF2 UINT8 UINT16 UINT32 UINT64 TRUE FALSE TO_UINT TO_STRING TO_BOOLEAN MID FIND TOKEN
  STRING_REF1 STRING_REF2 CONDITIONAL QUESTION_REF3 ZERO ONE ONES UNDEFINED LENGTH DUP THIS SPAN VALUE DEFAULT
  DEFAULTSTORE FORM_MAP CATENATE GUID SECURITY MODAL_TAG REFRESH_ID WARNING_IF MATCH2`.split(/\s+/);

export function opcodeNamed(name: string): number {
  return NAMES.indexOf(name) + 1;
}

/** Fields are addressed from the end of the two-byte header. One that is missing reads as zero. */
export class Op {
  readonly children: Op[] = [];

  constructor(
    readonly name: string,
    readonly body: Uint8Array,
    /** In its package. */
    readonly offset: number,
  ) {}

  u8(at: number): number {
    return readLe(this.body, at, 1);
  }

  u16(at: number): number {
    return readLe(this.body, at, 2);
  }

  big(at: number, size: number): bigint {
    return readBits(this.body, at * 8, size * 8);
  }

  guid(at: number): Guid {
    return readGuid(this.body, at);
  }

  string(at: number): StringId {
    return String(this.u16(at) || "");
  }
}

/** `start` is where the opcodes begin in their package. Throws an InputError unless they fill it exactly. */
export function readOps(bytes: Uint8Array, start: number): Op[] {
  const top: Op[] = [];
  const open: Op[] = [];
  for (let at = start; at < bytes.length; ) {
    const [code = 0, second = 0] = bytes.subarray(at, at + 2);
    const length = second & 0x7f;
    if (length < 2 || at + length > bytes.length)
      throw new InputError(`the IFR opcode at 0x${hex(at)} has an impossible length`);
    const op = new Op(NAMES[code - 1] ?? `0x${hex(code, 2)}`, bytes.subarray(at + 2, at + length), at);
    if (op.name !== "END") (open.at(-1)?.children ?? top).push(op);
    else if (!open.pop()) throw new InputError(`the IFR END at 0x${hex(at)} closes nothing`);
    if (second & 0x80 && open.push(op) > MAX_IFR_DEPTH)
      throw new InputError(`its IFR is nested more than ${MAX_IFR_DEPTH} deep`);
    at += length;
  }
  const [unclosed] = open;
  if (unclosed) throw new InputError(`the IFR ${unclosed.name} at 0x${hex(unclosed.offset)} is never closed`);
  return top;
}

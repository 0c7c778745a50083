/** The mailbox through which Setup and the OS ask for a change of the Block SID policy, and the policy itself. */
import { hasBit, layout, le, readLe } from "../../efi/bytes.ts";
import {
  BOOT_SERVICE_ACCESS,
  NON_VOLATILE,
  RUNTIME_ACCESS,
  type VariableName,
  type Variables,
} from "../../platform/variables.ts";

const guid = "aeb9c5c1-94f1-4d02-bfd9-4602db2d3c54";
export const PRESENCE_VARIABLE: VariableName = { name: "Tcg2PhysicalPresence", guid };
export const PRESENCE_FLAGS_VARIABLE: VariableName = { name: "Tcg2PhysicalPresenceFlags", guid };
const ATTRIBUTES = NON_VOLATILE | BOOT_SERVICE_ACCESS | RUNTIME_ACCESS;

/** Bits of the flags. */
export const Policy = { confirmEnable: 16, confirmDisable: 17, blockSid: 18 } as const;
export const FACTORY_FLAGS = 0x0007_00e2;

/** The storage operations of the TCG Physical Presence Interface, in the order of their codes. */
const PRESENCE_OPERATIONS = [
  "enable-block-sid",
  "disable-block-sid",
  "confirm-enable",
  "trust-enable",
  "confirm-disable",
  "trust-disable",
] as const;
export type PresenceOperation = (typeof PRESENCE_OPERATIONS)[number];

export const NO_REQUEST = 0;
export const FIRST_STORAGE_OPERATION = 96;
/** Codes up to this one are about the TPM itself. */
export const LAST_TPM_OPERATION = 34;

export const PresenceResponse = { success: 0, userAbort: 0xffff_fff0, failure: 0xffff_fff1 } as const;

export interface Mailbox {
  readonly request: number;
  readonly lastRequest: number;
  readonly response: number;
}

export function operationOf(code: number): PresenceOperation | undefined {
  return PRESENCE_OPERATIONS[code - FIRST_STORAGE_OPERATION];
}

export function decodeMailbox(data: Uint8Array = new Uint8Array()): Mailbox {
  return { request: readLe(data, 0, 1), lastRequest: readLe(data, 8, 1), response: readLe(data, 12, 4) };
}

export function readMailbox(variables: Variables): Mailbox {
  return decodeMailbox(variables.get(PRESENCE_VARIABLE));
}

export function writeMailbox(variables: Variables, { request, lastRequest, response }: Mailbox): void {
  variables.set(PRESENCE_VARIABLE, ATTRIBUTES, layout(16, { 0: [request], 8: [lastRequest], 12: le(4, response) }));
}

/** There is room for one request, so this replaces any other. False for a code that nobody has defined. */
export function submitPresenceRequest(variables: Variables, request: number): boolean {
  if (request > 0xff || (request > LAST_TPM_OPERATION && request < FIRST_STORAGE_OPERATION)) return false;
  const mailbox = readMailbox(variables);
  if (mailbox.request !== request) writeMailbox(variables, { ...mailbox, request });
  return true;
}

export function decodeFlags(data: Uint8Array | undefined): number {
  return data ? readLe(data, 0, 4) : FACTORY_FLAGS;
}

export function writeFlags(variables: Variables, flags: number): void {
  variables.set(PRESENCE_FLAGS_VARIABLE, ATTRIBUTES, le(4, flags));
}

export function policySays(variables: Variables, bit: keyof typeof Policy): boolean {
  return hasBit(decodeFlags(variables.get(PRESENCE_FLAGS_VARIABLE)), Policy[bit]);
}

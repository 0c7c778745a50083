/** The few commands of ISO 7816-4 and -8 that our smart card knows. */
import { be, concat } from "../efi/bytes.ts";

export const Instruction = { VERIFY: 0x20, CHANGE_PIN: 0x24, SIGN: 0x2a, UNBLOCK: 0x2c, GET_DATA: 0xca } as const;
export const DataObject = { serial: 0x5a, publicKey: 0x49 } as const;

/** `wrongSecret` has the tries that are left in its low four bits. */
export const StatusWord = {
  ok: 0x9000,
  wrongSecret: 0x63c0,
  wrongLength: 0x6700,
  notVerified: 0x6982,
  blocked: 0x6983,
  notFound: 0x6a88,
  unknownInstruction: 0x6d00,
} as const;

/** A PIN or a PUK is filled up to this with ones. */
export const SECRET_SIZE = 8;

export function apdu(instruction: keyof typeof Instruction, parameter: number, data: Uint8Array): Uint8Array {
  return concat(Uint8Array.of(0, Instruction[instruction]), be(2, parameter), be(1, data.length), data);
}

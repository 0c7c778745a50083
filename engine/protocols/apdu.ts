/** The few commands of ISO 7816-4 and -8 that our smart card knows. */
import { be, concat, readBe } from "../efi/bytes.ts";

export const Instruction = {
  VERIFY: 0x20,
  CHANGE_PIN: 0x24,
  SIGN: 0x2a,
  DECRYPT: 0x2a,
  UNBLOCK: 0x2c,
  AGREE: 0x86,
  GET_DATA: 0xca,
} as const;
export const DataObject = { serial: 0x5a, signingCertificate: 0x0101, exchangeCertificate: 0x0102 } as const;

/** SIGN and DECRYPT are one instruction, and differ in this parameter. */
export const Operation = { sign: 0x9e9a, decrypt: 0x8086 } as const;

/** `wrongSecret` has the tries that are left in its low four bits. */
export const StatusWord = {
  ok: 0x9000,
  wrongSecret: 0x63c0,
  wrongLength: 0x6700,
  notVerified: 0x6982,
  blocked: 0x6983,
  wrongData: 0x6a80,
  notFound: 0x6a88,
  unknownInstruction: 0x6d00,
} as const;

/** A PIN or a PUK is filled up to this with ones. */
export const SECRET_SIZE = 8;

const HEADER_SIZE = 4;

/** A length over 255 takes the extended form: a zero, and then two bytes. */
function lengthField(length: number): Uint8Array {
  return be(length > 0xff ? 3 : 1, length);
}

export function apdu(instruction: keyof typeof Instruction, parameter: number, data: Uint8Array): Uint8Array {
  return concat(Uint8Array.of(0, Instruction[instruction]), be(2, parameter), lengthField(data.length), data);
}

/** Undefined if there is not as much of it as the command says. */
export function dataOf(command: Uint8Array): Uint8Array | undefined {
  const size = command[HEADER_SIZE] === 0 && command.length > HEADER_SIZE + 1 ? 3 : 1;
  const data = command.subarray(HEADER_SIZE + size);
  return data.length === readBe(command, HEADER_SIZE, size) ? data : undefined;
}

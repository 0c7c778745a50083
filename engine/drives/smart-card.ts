/** A smart card: two keys that never leave it, behind a PIN with three tries and a PUK with five. */

import { p256 } from "@noble/curves/nist.js";
import { ascii, be, concat, fromHex, NO_BYTES, padded, readBe, toHex } from "../efi/bytes.ts";
import type { Random } from "../efi/random.ts";
import { DataObject, dataOf, Instruction, Operation, SECRET_SIZE, StatusWord } from "../protocols/apdu.ts";
import { encodeCertificate, type PublicKey } from "../protocols/certificate.ts";
import { exchangeKey } from "./card-keys.ts";
import { keepSecret, matchesSecret, type Secret } from "./secret.ts";

export const FACTORY_PIN = "123456";
export const FACTORY_PUK = "12345678";
export const CARD_TRIES = { pin: 3, puk: 5 } as const;

/** All of it survives being pulled out, the tries too. Bytes are in hex. */
export interface CardRecord {
  readonly name: string;
  readonly serial: string;
  readonly key: string;
  pin: Secret;
  readonly puk: Secret;
  readonly triesLeft: { pin: number; puk: number };
}

export function isCardKey(key: string): boolean {
  return /^[\da-f]{64}$/i.test(key) && p256.utils.isValidSecretKey(fromHex(key));
}

export function factoryCard(name: string, random: Random): CardRecord {
  const secret = (text: string): Secret => keepSecret(padded(ascii(text), SECRET_SIZE, 0xff), random);
  return {
    name,
    serial: toHex(random.bytes(16)),
    key: toHex(p256.utils.randomSecretKey(random.bytes(48))),
    pin: secret(FACTORY_PIN),
    puk: secret(FACTORY_PUK),
    triesLeft: { ...CARD_TRIES },
  };
}

/** A card while it has power. */
export class SmartCard {
  #verified = false;

  constructor(
    private readonly record: CardRecord,
    private readonly random: Random,
  ) {}

  /** The answer ends in its status word. */
  transmit(command: Uint8Array): Uint8Array {
    const data = dataOf(command);
    const answer = data ? this.#execute(command[1], readBe(command, 2, 2), data) : StatusWord.wrongLength;
    return typeof answer === "number" ? be(2, answer) : concat(answer, be(2, StatusWord.ok));
  }

  #execute(instruction: number | undefined, parameter: number, data: Uint8Array): Uint8Array | number {
    const { record } = this;
    switch (instruction) {
      case Instruction.GET_DATA:
        return this.#dataObject(parameter) ?? StatusWord.notFound;
      case Instruction.VERIFY:
        // Without a PIN it only asks for the tries.
        if (data.length === 0)
          return record.triesLeft.pin > 0 ? StatusWord.wrongSecret | record.triesLeft.pin : StatusWord.blocked;
        return data.length === SECRET_SIZE ? (this.#check("pin", data) ?? NO_BYTES) : StatusWord.wrongLength;
      case Instruction.CHANGE_PIN:
      case Instruction.UNBLOCK:
        return this.#replacePin(instruction === Instruction.UNBLOCK ? "puk" : "pin", data);
      case Instruction.AGREE:
        return this.#exchange("ec", data);
      case Instruction.SIGN:
        if (parameter === Operation.decrypt) return this.#exchange("rsa", data);
        if (data.length !== 32) return StatusWord.wrongLength;
        return this.#verified ? p256.sign(data, fromHex(record.key), { prehash: false }) : StatusWord.notVerified;
      default:
        return StatusWord.unknownInstruction;
    }
  }

  /** The red card is an older kind than the others. */
  get #algorithm(): PublicKey["algorithm"] {
    return this.record.name === "red" ? "rsa" : "ec";
  }

  #dataObject(id: number): Uint8Array | undefined {
    const { name, serial, key } = this.record;
    const certificate = (number: number, publicKey: PublicKey): Uint8Array =>
      encodeCertificate(number, `postlock ${name} card`, publicKey, fromHex(key));
    if (id === DataObject.serial) return fromHex(serial);
    if (id === DataObject.signingCertificate)
      return certificate(1, { algorithm: "ec", bytes: p256.getPublicKey(fromHex(key), false) });
    return id === DataObject.exchangeCertificate
      ? certificate(2, exchangeKey(this.#algorithm, key).publicKey)
      : undefined;
  }

  #exchange(algorithm: PublicKey["algorithm"], input: Uint8Array): Uint8Array | number {
    if (algorithm !== this.#algorithm) return StatusWord.notFound;
    if (!this.#verified) return StatusWord.notVerified;
    return exchangeKey(algorithm, this.record.key).secretFrom(input) ?? StatusWord.wrongData;
  }

  #check(which: "pin" | "puk", secret: Uint8Array): number | undefined {
    const { triesLeft } = this.record;
    if (triesLeft[which] === 0) return StatusWord.blocked;
    const right = matchesSecret(secret, this.record[which]);
    triesLeft[which] = right ? CARD_TRIES[which] : triesLeft[which] - 1;
    this.#verified = right && which === "pin";
    return right ? undefined : StatusWord.wrongSecret | triesLeft[which];
  }

  #replacePin(by: "pin" | "puk", data: Uint8Array): Uint8Array | number {
    const refusal =
      data.length === 2 * SECRET_SIZE ? this.#check(by, data.subarray(0, SECRET_SIZE)) : StatusWord.wrongLength;
    if (refusal) return refusal;
    this.record.pin = keepSecret(data.subarray(SECRET_SIZE), this.random);
    this.record.triesLeft.pin = CARD_TRIES.pin;
    return NO_BYTES;
  }
}

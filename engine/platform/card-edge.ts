/** EFI_SMART_CARD_EDGE_PROTOCOL: one connection to the card in the reader. */

import { ascii, concat, NO_BYTES, padded, readBe } from "../efi/bytes.ts";
import type { Emit } from "../efi/flow.ts";
import { apdu, DataObject, type Instruction, Operation, SECRET_SIZE, StatusWord } from "../protocols/apdu.ts";
import { type Certificate, decodeCertificate } from "../protocols/certificate.ts";

/** Powers the card up, if there is one. The link gives nothing once that card has been pulled. */
export type CardReader = () => CardLink | undefined;
export type CardLink = (command: Uint8Array) => Uint8Array | undefined;

export interface CardEvent {
  readonly type: "card-command";
  readonly instruction: keyof typeof Instruction;
  readonly command: Uint8Array;
  readonly answer: Uint8Array;
}

export interface PinResult {
  /** ACCESS_DENIED for a wrong secret and for a blocked card, which has no tries left. */
  readonly status: "SUCCESS" | "ACCESS_DENIED" | "INVALID_PARAMETER" | "NO_MEDIA";
  readonly triesLeft?: number;
}

/** One of the card's keys. */
export interface Credential extends Certificate {
  readonly type: "ECDSA_256" | "ECDH_256" | "RSA_EXCHANGE";
  readonly bits: number;
}

/** The one reader, the version of the protocol, and the identifier of the one application that it knows. */
export const CARD_CONTEXT = { reader: "postlock reader", version: "1.0", application: "F0504C4F434B" } as const;

const USER_PIN = 0x80;

export class CardEdge {
  static connect(reader: CardReader, emit: Emit<CardEvent>): CardEdge | undefined {
    const link = reader();
    return link && new CardEdge(link, emit);
  }

  private constructor(
    private readonly link: CardLink,
    private readonly emit: Emit<CardEvent>,
  ) {}

  serial(): Uint8Array | undefined {
    return this.#send("GET_DATA", DataObject.serial).data;
  }

  /** The signing key, and then the key for exchange. */
  credentials(): Credential[] {
    const containers = [
      [DataObject.signingCertificate, "ECDSA_256"],
      [DataObject.exchangeCertificate, "ECDH_256"],
    ] as const;
    return containers.flatMap(([object, type]): Credential[] => {
      const { data } = this.#send("GET_DATA", object);
      if (!data) return [];
      const certificate = decodeCertificate(data);
      const { algorithm, bytes } = certificate.key;
      return [
        algorithm === "rsa"
          ? { ...certificate, type: "RSA_EXCHANGE", bits: 8 * bytes.length }
          : { ...certificate, type, bits: 256 },
      ];
    });
  }

  triesLeft(): number {
    return this.#withSecrets("VERIFY").triesLeft ?? 0;
  }

  verifyPin(pin: string): PinResult {
    return this.#withSecrets("VERIFY", pin);
  }

  changePin(old: string, pin: string): PinResult {
    return this.#withSecrets("CHANGE_PIN", old, pin);
  }

  unblock(puk: string, pin: string): PinResult {
    return this.#withSecrets("UNBLOCK", puk, pin);
  }

  sign(digest: Uint8Array): Uint8Array | undefined {
    return this.#send("SIGN", Operation.sign, digest).data;
  }

  /** Without padding. Like `sign` and `agree`, it gives nothing before the PIN. */
  decrypt(data: Uint8Array): Uint8Array | undefined {
    return this.#send("DECRYPT", Operation.decrypt, data).data;
  }

  /** The secret that the card shares with whoever has the private key of this point. */
  agree(point: Uint8Array): Uint8Array | undefined {
    return this.#send("AGREE", 0, point).data;
  }

  /** What cannot be a PIN is not sent, and so costs no try. */
  #withSecrets(instruction: keyof typeof Instruction, ...secrets: readonly string[]): PinResult {
    if (!secrets.every((secret) => /^\d{4,8}$/.test(secret))) return { status: "INVALID_PARAMETER" };
    const { word } = this.#send(
      instruction,
      USER_PIN,
      concat(...secrets.map((secret) => padded(ascii(secret), SECRET_SIZE, 0xff))),
    );
    if (word === undefined || word === StatusWord.ok) return { status: word ? "SUCCESS" : "NO_MEDIA" };
    return { status: "ACCESS_DENIED", triesLeft: word === StatusWord.blocked ? 0 : word & 0xf };
  }

  #send(
    instruction: keyof typeof Instruction,
    parameter: number,
    data: Uint8Array = NO_BYTES,
  ): { word?: number; data?: Uint8Array } {
    const command = apdu(instruction, parameter, data);
    const answer = this.link(command);
    if (!answer) return {};
    this.emit({ type: "card-command", instruction, command, answer });
    const word = readBe(answer, answer.length - 2, 2);
    return { word, data: word === StatusWord.ok ? answer.subarray(0, -2) : undefined };
  }
}

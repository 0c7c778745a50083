import { p256 } from "@noble/curves/nist.js";
import { concat, equalBytes } from "../../efi/bytes.ts";
import { HASHES } from "../../efi/crypto.ts";
import type { Flow } from "../../efi/flow.ts";
import { ask } from "../../efi/popup.ts";
import { CardEdge, type PinResult } from "../../platform/card-edge.ts";
import type { BootServices } from "../services.ts";
import type { Dialogue, Provider } from "./dialogue.ts";

const SERIAL_SIZE = 16;
const CHALLENGE_SIZE = 32;

/** Keeps a card's serial number and public key, once the card has shown that it has the private one. */
export class CardProvider implements Provider {
  constructor(
    private readonly services: BootServices,
    private readonly dialogue: Dialogue,
  ) {}

  *enrol(user: string): Flow<Uint8Array | undefined> {
    const card = yield* this.#connect();
    const [serial, key] = [card?.serial(), card?.publicKey()];
    return card && serial && key && (yield* this.#proves(card, key, user)) ? concat(serial, key) : undefined;
  }

  *identify(user: string, enrolled: Uint8Array): Flow<boolean> {
    const card = yield* this.#connect();
    if (!card) return false;
    const [serial, key] = [enrolled.subarray(0, SERIAL_SIZE), enrolled.subarray(SERIAL_SIZE)];
    const read = card.serial();
    if (read && equalBytes(read, serial)) return yield* this.#proves(card, key, user);
    this.services.emit({ type: "credential-refused", credential: "card", why: "other-card" });
    return yield* this.dialogue.refuse("OTHER_CARD");
  }

  /** With the old PIN, or with the PUK, which also unblocks the card. */
  *setPin(by: "pin" | "puk"): Flow {
    const { dialogue } = this;
    const card = yield* this.#connect();
    const old = card && (yield* dialogue.secret(by === "pin" ? "ASK_PIN" : "ASK_PUK"));
    const pin = old === undefined ? undefined : yield* dialogue.newSecret("ASK_NEW_PIN");
    if (!card || old === undefined || pin === undefined) return;
    if (!(yield* this.#accepted(by === "pin" ? card.changePin(old, pin) : card.unblock(old, pin), by))) return;
    this.services.emit({ type: "card-pin-set", by });
    yield* dialogue.tell("PIN_SET");
  }

  *#connect(): Flow<CardEdge | undefined> {
    const { cardReader, console, emit } = this.services;
    const lines = ["INSERT", "INSERT_KEYS"].map((id) => this.dialogue.strings.get(id));
    for (;;) {
      const card = CardEdge.connect(cardReader, emit);
      if (card) return card;
      emit({ type: "credential-refused", credential: "card", why: "absent" });
      console.clear();
      if ((yield* ask(console, lines, "Enter", "Esc")) === "Esc") return undefined;
    }
  }

  /** The challenge is new each time, so a recorded answer is of no use. */
  *#proves(card: CardEdge, key: Uint8Array, user: string): Flow<boolean> {
    const triesLeft = card.triesLeft();
    if (triesLeft === 0) return yield* this.#accepted({ status: "ACCESS_DENIED", triesLeft });
    const pin = yield* this.dialogue.secret("ASK_PIN", user, this.#tries(triesLeft));
    if (pin === undefined || !(yield* this.#accepted(card.verifyPin(pin)))) return false;
    const digest = HASHES.sha256(this.services.random.bytes(CHALLENGE_SIZE));
    const signature = card.sign(digest);
    return (
      (signature && p256.verify(signature, digest, key, { prehash: false })) ||
      (yield* this.dialogue.refuse("OTHER_CARD"))
    );
  }

  *#accepted({ status, triesLeft }: PinResult, by: "pin" | "puk" = "pin"): Flow<boolean> {
    const { dialogue } = this;
    if (status === "SUCCESS") return true;
    if (status !== "ACCESS_DENIED") return yield* dialogue.refuse(status === "NO_MEDIA" ? "PULLED" : "NOT_A_PIN");
    const why = triesLeft ? "wrong" : by === "pin" ? "blocked" : "puk-spent";
    this.services.emit({ type: "credential-refused", credential: "card", why, triesLeft });
    return yield* triesLeft
      ? dialogue.refuse("WRONG_PIN", this.#tries(triesLeft))
      : dialogue.refuse(by === "pin" ? "BLOCKED" : "PUK_SPENT");
  }

  #tries(left: number): string {
    return `${this.dialogue.strings.get("TRIES_LEFT")} ${left}`;
  }
}

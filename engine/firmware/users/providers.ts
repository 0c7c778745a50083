/** EFI_USER_CREDENTIAL2_PROTOCOL twice over: a password, and a smart card. */
import { p256 } from "@noble/curves/nist.js";
import { ascii, concat, equalBytes } from "../../efi/bytes.ts";
import { HASHES } from "../../efi/crypto.ts";
import type { Flow } from "../../efi/flow.ts";
import { ask } from "../../efi/popup.ts";
import type { StringTable } from "../../hii/strings.ts";
import { CardEdge, type PinResult } from "../../platform/card-edge.ts";
import { askSecret } from "../prompts/ask-secret.ts";
import type { BootServices } from "../services.ts";

export interface Provider {
  /** Gives what it needs to know the user again, or undefined if that came to nothing. */
  enrol(user: string): Flow<Uint8Array | undefined>;
  identify(user: string, enrolled: Uint8Array): Flow<boolean>;
}

const ROUNDS = 1000;
const SALT_SIZE = 32;
const SERIAL_SIZE = 16;

/** The popups that both providers show. */
export class Dialogue {
  constructor(
    protected readonly services: BootServices,
    protected readonly strings: StringTable,
  ) {}

  *tell(id: string, ...more: readonly string[]): Flow<undefined> {
    yield* ask(this.services.console, [this.strings.get(id), ...more, this.strings.get("PRESS_ENTER")], "Enter", "Esc");
    return undefined;
  }

  protected secret(id: string, ...above: readonly string[]): Flow<string | undefined> {
    return askSecret(this.services.console, [...above, this.strings.get(id)], { for: "password" });
  }

  protected *newSecret(id: string, ...above: readonly string[]): Flow<string | undefined> {
    const secret = yield* this.secret(id, ...above);
    const again = secret ? yield* this.secret("ASK_AGAIN", ...above) : undefined;
    return again === undefined || again === secret ? again : yield* this.tell("NOT_THE_SAME");
  }
}

export class PasswordProvider extends Dialogue implements Provider {
  *enrol(user: string): Flow<Uint8Array | undefined> {
    const password = yield* this.newSecret("ASK_NEW_PASSWORD", user);
    return password === undefined ? undefined : this.#record(password, this.services.random.bytes(SALT_SIZE));
  }

  *identify(user: string, enrolled: Uint8Array): Flow<boolean> {
    const password = yield* this.secret("ASK_PASSWORD", user);
    if (password === undefined) return false;
    if (equalBytes(this.#record(password, enrolled.subarray(0, SALT_SIZE)), enrolled)) return true;
    this.services.emit({ type: "credential-refused", credential: "password", why: "wrong" });
    return (yield* this.tell("WRONG_PASSWORD")) ?? false;
  }

  #record(password: string, salt: Uint8Array): Uint8Array {
    return concat(salt, this.services.pbkdf2("sha256", ascii(password), salt, ROUNDS, 32));
  }
}

export class CardProvider extends Dialogue implements Provider {
  /** Keeps the card's serial number and public key, once the card has shown that it has the private one. */
  *enrol(user: string): Flow<Uint8Array | undefined> {
    const card = yield* this.#connect();
    const [serial, key] = [card?.serial(), card?.publicKey()];
    return card && serial && key && (yield* this.#proves(card, key, user)) ? concat(serial, key) : undefined;
  }

  *identify(user: string, enrolled: Uint8Array): Flow<boolean> {
    const card = yield* this.#connect();
    if (!card) return false;
    if (equalBytes(card.serial() ?? enrolled, enrolled.subarray(0, SERIAL_SIZE)))
      return yield* this.#proves(card, enrolled.subarray(SERIAL_SIZE), user);
    this.services.emit({ type: "credential-refused", credential: "card", why: "other-card" });
    return (yield* this.tell("OTHER_CARD")) ?? false;
  }

  /** With the old PIN, or with the PUK, which also unblocks the card. */
  *setPin(by: "pin" | "puk"): Flow {
    const card = yield* this.#connect();
    const old = card && (yield* this.secret(by === "pin" ? "ASK_PIN" : "ASK_PUK"));
    const pin = old === undefined ? undefined : yield* this.newSecret("ASK_NEW_PIN");
    if (!card || old === undefined || pin === undefined) return;
    if (!(yield* this.#accepted(by === "pin" ? card.changePin(old, pin) : card.unblock(old, pin), by))) return;
    this.services.emit({ type: "card-pin-set", by });
    yield* this.tell("PIN_SET");
  }

  *#connect(): Flow<CardEdge | undefined> {
    const { cardReader, console, emit } = this.services;
    for (;;) {
      const card = CardEdge.connect(cardReader, emit);
      if (card) return card;
      emit({ type: "credential-refused", credential: "card", why: "absent" });
      console.clear();
      if (
        (yield* ask(console, [this.strings.get("INSERT"), this.strings.get("INSERT_KEYS")], "Enter", "Esc")) === "Esc"
      )
        return undefined;
    }
  }

  /** The challenge is new each time, so a recorded answer is of no use. */
  *#proves(card: CardEdge, key: Uint8Array, user: string): Flow<boolean> {
    const triesLeft = card.triesLeft();
    if (triesLeft === 0) return yield* this.#accepted({ status: "ACCESS_DENIED", triesLeft });
    const pin = yield* this.secret("ASK_PIN", user, `${this.strings.get("TRIES_LEFT")} ${triesLeft}`);
    if (pin === undefined || !(yield* this.#accepted(card.verifyPin(pin)))) return false;
    const digest = HASHES.sha256(this.services.random.bytes(32));
    const signature = card.sign(digest);
    return (
      (signature && p256.verify(signature, digest, key, { prehash: false })) ||
      ((yield* this.tell("OTHER_CARD")) ?? false)
    );
  }

  *#accepted({ status, triesLeft }: PinResult, by: "pin" | "puk" = "pin"): Flow<boolean> {
    if (status === "SUCCESS") return true;
    if (status !== "ACCESS_DENIED") return (yield* this.tell(status === "NO_MEDIA" ? "PULLED" : "NOT_A_PIN")) ?? false;
    const why = triesLeft ? "wrong" : by === "pin" ? "blocked" : "puk-spent";
    this.services.emit({ type: "credential-refused", credential: "card", why, triesLeft });
    if (triesLeft) yield* this.tell("WRONG_PIN", `${this.strings.get("TRIES_LEFT")} ${triesLeft}`);
    else yield* this.tell(by === "pin" ? "BLOCKED" : "PUK_SPENT");
    return false;
  }
}

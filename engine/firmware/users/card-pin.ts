/** The popups that get a card into the reader, and its PIN into the card. */
import type { Flow } from "../../efi/flow.ts";
import { ask } from "../../efi/popup.ts";
import { CardEdge, type PinResult } from "../../platform/card-edge.ts";
import type { BootServices } from "../services.ts";
import type { Dialogue } from "./dialogue.ts";

export class CardPin {
  constructor(
    private readonly services: BootServices,
    readonly dialogue: Dialogue,
  ) {}

  /** The card that is in the reader now. */
  present(): CardEdge | undefined {
    return CardEdge.connect(this.services.cardReader, this.services.emit);
  }

  /** Asks for one until there is one, or until Esc. */
  *connect(): Flow<CardEdge | undefined> {
    const { console, emit } = this.services;
    const lines = ["INSERT", "INSERT_KEYS"].map((id) => this.dialogue.strings.get(id));
    for (;;) {
      const card = this.present();
      if (card) return card;
      emit({ type: "credential-refused", credential: "card", why: "absent" });
      console.clear();
      if ((yield* ask(console, lines, "Enter", "Esc")) === "Esc") return undefined;
    }
  }

  /** Asks once, under a heading that says what the PIN is for. */
  *verify(card: CardEdge, heading: string): Flow<boolean> {
    const triesLeft = card.triesLeft();
    if (triesLeft === 0) return yield* this.#accepted({ status: "ACCESS_DENIED", triesLeft });
    const pin = yield* this.dialogue.secret("ASK_PIN", heading, this.#tries(triesLeft));
    return pin !== undefined && (yield* this.#accepted(card.verifyPin(pin)));
  }

  /** With the old PIN, or with the PUK, which also unblocks the card. */
  *set(by: "pin" | "puk"): Flow {
    const { dialogue } = this;
    const card = yield* this.connect();
    const old = card && (yield* dialogue.secret(by === "pin" ? "ASK_PIN" : "ASK_PUK"));
    const pin = old === undefined ? undefined : yield* dialogue.newSecret("ASK_NEW_PIN");
    if (!card || old === undefined || pin === undefined) return;
    if (!(yield* this.#accepted(by === "pin" ? card.changePin(old, pin) : card.unblock(old, pin), by))) return;
    this.services.emit({ type: "card-pin-set", by });
    yield* dialogue.tell("PIN_SET");
  }

  *#accepted({ status, triesLeft }: PinResult, by: "pin" | "puk" = "pin"): Flow<boolean> {
    const { dialogue } = this;
    if (status === "SUCCESS") return true;
    if (status !== "ACCESS_DENIED") return yield* dialogue.refuse(status === "NO_MEDIA" ? "PULLED" : "NOT_A_PIN");
    const [why, message] = by === "pin" ? (["blocked", "BLOCKED"] as const) : (["puk-spent", "PUK_SPENT"] as const);
    this.services.emit({ type: "credential-refused", credential: "card", why: triesLeft ? "wrong" : why, triesLeft });
    return yield* triesLeft ? dialogue.refuse("WRONG_PIN", this.#tries(triesLeft)) : dialogue.refuse(message);
  }

  #tries(left: number): string {
    return `${this.dialogue.strings.get("TRIES_LEFT")} ${left}`;
  }
}

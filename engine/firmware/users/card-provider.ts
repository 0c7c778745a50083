import { p256 } from "@noble/curves/nist.js";
import { concat, equalBytes, toHex } from "../../efi/bytes.ts";
import { HASHES } from "../../efi/crypto.ts";
import type { Flow } from "../../efi/flow.ts";
import type { Rows } from "../../hii/live-forms.ts";
import { CARD_CONTEXT, type CardEdge } from "../../platform/card-edge.ts";
import type { CardUnlock } from "../card-unlock/driver.ts";
import type { BootServices } from "../services.ts";
import type { CardPin } from "./card-pin.ts";
import type { Provider } from "./dialogue.ts";
import type { UserManager } from "./manager.ts";
import { credentialRecord, type Profile } from "./records.ts";

const SERIAL_SIZE = 16;
const CHALLENGE_SIZE = 32;

/** Keeps a card's serial number and the key in its certificate, once the card has shown that it has the private one. */
export class CardProvider implements Provider {
  readonly tile = "[#=]";

  constructor(
    private readonly services: BootServices,
    private readonly users: UserManager,
    private readonly pin: CardPin,
    private readonly drives: CardUnlock,
  ) {}

  *enrol(user: string): Flow<Uint8Array | undefined> {
    const card = yield* this.pin.connect();
    const [serial, key] = [card?.serial(), card?.credentials().find(({ type }) => type === "ECDSA_256")?.key.bytes];
    if (!card || !serial || !key || !(yield* this.#proves(card, key, user))) return undefined;
    return concat(serial, p256.Point.fromBytes(key).toBytes(true));
  }

  *identify(user: string, enrolled: Uint8Array): Flow<boolean> {
    const card = yield* this.pin.connect();
    if (!card) return false;
    const [serial, key] = [enrolled.subarray(0, SERIAL_SIZE), enrolled.subarray(SERIAL_SIZE)];
    const read = card.serial();
    if (read && equalBytes(read, serial)) return yield* this.#proves(card, key, user);
    this.services.emit({ type: "credential-refused", credential: "card", why: "other-card" });
    return yield* this.pin.dialogue.refuse("OTHER_CARD");
  }

  /** An owner of the card in the reader. */
  defaultUser(): Profile | undefined {
    const owners = this.#owners();
    return owners.find(({ isDefault }) => isDefault) ?? owners[0];
  }

  /** A card that is revoked must not open a drive either. */
  forget(enrolled: Uint8Array): void {
    this.drives.forgetCard(enrolled.subarray(0, SERIAL_SIZE));
  }

  fillForm(rows: Rows): void {
    const { strings } = this.pin.dialogue;
    const fact = (id: string, value: string): void => rows.fact({ label: strings.get(id) }, value);
    const card = this.pin.present();
    this.drives.listWrapped(rows, () => this.users.allowed("manage"));
    fact("READER", `${CARD_CONTEXT.reader}, v${CARD_CONTEXT.version}`);
    fact("APPLICATION", CARD_CONTEXT.application);
    fact("SERIAL", toHex(card?.serial()?.subarray(0, 8) ?? new Uint8Array()) || strings.get("NO_CARD"));
    if (!card) return;
    fact(
      "OWNER",
      this.#owners()
        .map(({ name }) => name)
        .join(", ") || strings.get("NOBODY"),
    );
    fact("TRIES_LEFT", String(card.triesLeft()));
    for (const { subject, type, bits } of card.credentials()) rows.fact({ label: subject }, `${type}, ${bits} bits`);
  }

  /** One person may use one card for several profiles. */
  #owners(): Profile[] {
    const serial = this.pin.present()?.serial();
    return serial ? this.users.find(credentialRecord("card", serial)) : [];
  }

  /** The challenge is new each time, so a recorded answer is of no use. */
  *#proves(card: CardEdge, key: Uint8Array, user: string): Flow<boolean> {
    if (!(yield* this.pin.verify(card, user))) return false;
    const digest = HASHES.sha256(this.services.random.bytes(CHALLENGE_SIZE));
    const signature = card.sign(digest);
    return (
      (signature && p256.verify(signature, digest, key, { prehash: false })) ||
      (yield* this.pin.dialogue.refuse("OTHER_CARD"))
    );
  }
}

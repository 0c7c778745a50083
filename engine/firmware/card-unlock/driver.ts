/** On a PC with that option, a smart card and its PIN stand in for a drive's password. The password itself stays valid. */
import { equalBytes, NO_BYTES } from "../../efi/bytes.ts";
import type { Flow } from "../../efi/flow.ts";
import { ask } from "../../efi/popup.ts";
import { statusText } from "../../efi/status.ts";
import type { Rows } from "../../hii/live-forms.ts";
import type { CardEdge, Credential } from "../../platform/card-edge.ts";
import type { Port } from "../../platform/ports.ts";
import { openDevice } from "../../platform/storage/open.ts";
import {
  BOOT_SERVICE_ACCESS,
  NON_VOLATILE,
  type ReservedVariables,
  type VariableName,
} from "../../platform/variables.ts";
import type { BootServices } from "../services.ts";
import type { CardPin } from "../users/card-pin.ts";
import { CARD_KEY_VARIABLES, type CardKey, decodeCardKey, encodeCardKey } from "./records.ts";
import { unwrap, wrap } from "./wrapping.ts";

type Stored = CardKey & { readonly variable: VariableName };

function nameOf({ link }: Port): string {
  const { model, serial } = openDevice(link).info();
  return `${model} ${serial.trim()}`;
}

/** It counts only if the card's own signing key vouches for it. */
function exchangeKeyOf(card: CardEdge): Credential | undefined {
  const [signing, exchange] = card.credentials();
  return signing && exchange?.isSignedBy(signing.key.bytes) ? exchange : undefined;
}

export class CardUnlock {
  readonly #variables: ReservedVariables;
  /** The drives that have refused their copy during this boot. One that has no tries left refuses a good copy too. */
  readonly #refusedBy = new Set<string>();

  constructor(
    private readonly services: BootServices,
    private readonly pin: CardPin,
  ) {
    this.#variables = services.variables.reserve(CARD_KEY_VARIABLES);
  }

  /** Asks for the PIN if the drive's card is in the reader, and has `accepts` try the password. False leaves it to be typed. */
  *unlock(port: Port, accepts: (password: Uint8Array) => boolean): Flow<boolean> {
    const stored = this.#storedFor(port);
    if (!stored) return false;
    const report = (what: "absent" | "opened" | "refused"): void =>
      this.services.emit({ type: "card-unlock", drive: port.drive, what });
    const card = this.pin.present();
    const key = card && equalBytes(card.serial() ?? NO_BYTES, stored.card) ? exchangeKeyOf(card) : undefined;
    if (!card || !key) report("absent");
    if (!card || !key || !(yield* this.pin.verify(card, `${this.#text("UNLOCK")} ${stored.drive}`))) return false;
    const password = unwrap(stored, card, key);
    if (!password) return yield* this.pin.dialogue.refuse("PULLED");
    const opened = accepts(password);
    report(opened ? "opened" : "refused");
    if (!opened) this.#refusedBy.add(port.drive);
    return opened || (yield* this.pin.dialogue.refuse("COPY_REFUSED", this.#text("MAYBE_TRIES")));
  }

  /** Once POST has done with a drive. `before` is the password that unlocked it, and `now` the one that it has. */
  *follow(port: Port, before: Uint8Array | undefined, now: Uint8Array | undefined): Flow {
    const old = this.#storedFor(port);
    const isDisproved = before !== undefined && this.#refusedBy.has(port.drive);
    const isOutdated = isDisproved || before !== now;
    if (isDisproved) this.services.emit({ type: "card-unlock", drive: port.drive, what: "outdated" });
    if (old && isOutdated) this.#forget(old);
    const card = now ? this.pin.present() : undefined;
    const serial = card?.serial();
    if (!card || !serial || !now || (old && !isOutdated && equalBytes(old.card, serial))) return;
    const [{ console, random, emit }, drive] = [this.services, nameOf(port)];
    const replaces = old && !isOutdated ? [this.#text("REPLACES")] : [];
    const answer = yield* ask(console, [drive, ...replaces, this.#text("ASK_WRAP")], "y", "n", "Esc");
    const variable = old?.variable ?? CARD_KEY_VARIABLES.find((each) => !this.#variables.get(each));
    if (answer === "y" && !variable) {
      console.clear();
      yield* this.pin.dialogue.tell("NOT_DONE", statusText("OUT_OF_RESOURCES"));
    }
    const key = answer === "y" && variable && (yield* this.pin.verify(card, drive)) && exchangeKeyOf(card);
    console.clear();
    if (!key) return;
    this.#write(variable, encodeCardKey({ drive, card: serial, ...wrap(now, key, random) }));
    emit({ type: "card-unlock", drive: port.drive, what: "wrapped" });
  }

  forgetCard(serial: Uint8Array): void {
    for (const stored of this.#stored()) if (equalBytes(stored.card, serial)) this.#revoke(stored);
  }

  /** A row for each drive that a card can unlock, with which that is revoked. */
  listWrapped(rows: Rows, isAllowed: () => boolean): void {
    for (const stored of this.#stored()) {
      rows.action({ label: `${this.#text("REVOKE_FOR")} ${stored.drive}`, help: this.#text("REVOKE_FOR_HELP") }, () =>
        isAllowed() ? this.#revoke(stored) : this.pin.dialogue.tell("NOT_DONE", statusText("ACCESS_DENIED")),
      );
    }
  }

  #text(id: string): string {
    return this.pin.dialogue.strings.get(id);
  }

  #stored(): Stored[] {
    return CARD_KEY_VARIABLES.flatMap((variable) => {
      const bytes = this.#variables.get(variable);
      return bytes ? { variable, ...decodeCardKey(bytes) } : [];
    });
  }

  #storedFor(port: Port): Stored | undefined {
    const all = this.services.pc.cardUnlock ? this.#stored() : [];
    return all.length > 0 ? all.find(({ drive }) => drive === nameOf(port)) : undefined;
  }

  #revoke(stored: Stored): void {
    this.#forget(stored);
    const drive = this.services.ports().find((port) => nameOf(port) === stored.drive)?.drive;
    this.services.emit({ type: "card-unlock", drive, what: "revoked" });
  }

  #forget({ variable }: Stored): void {
    this.#write(variable, NO_BYTES);
  }

  #write(variable: VariableName, data: Uint8Array): void {
    this.#variables.set(variable, NON_VOLATILE | BOOT_SERVICE_ACCESS, data);
  }
}
